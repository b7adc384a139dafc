import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { toSvg } from '../../convert/pictures/toSvg.ts';
import { browserRegion } from '../../editor/settings/browserRegion.ts';
import { builtInTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';
import { useText } from '../../ui/useText.ts';
import { examples } from './examples.ts';
import { paths } from '../paths.ts';
import { summaryOf } from '../storage/database.ts';
import { addProject } from '../storage/projects.ts';
import './gallery.css';

const pictureOf = (project: Project): string =>
  `data:image/svg+xml,${encodeURIComponent(toSvg({ ...project, flows: project.flows.slice(0, 1) }, builtInTypes))}`;

/** `today()` must be the user's day. The locale stays, because the example's tests expect its texts. */
const inOwnZone = (project: Project): Project => ({ ...project, timeZone: browserRegion().timeZone });

export function Gallery(): ReactNode {
  const text = useText();
  const navigate = useNavigate();
  const [offered] = useState(() => examples().map((project) => ({ project, picture: pictureOf(project) })));
  return (
    <div className="sl-examples">
      {offered.map(({ project, picture }) => (
        <button
          key={project.name}
          type="button"
          onClick={() => void addProject(inOwnZone(project)).then((id) => navigate(paths.project(id)))}
        >
          <span className="sl-example-picture">
            <img src={picture} alt="" />
          </span>
          <strong>{project.name}</strong>
          <span className="sl-muted">{text('projects.size', { nodes: summaryOf('', project).nodes })}</span>
        </button>
      ))}
    </div>
  );
}
