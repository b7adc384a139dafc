import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'quiet' | 'outlined' | 'primary';
}

export function Button({ icon: Icon, look = 'quiet', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className="sl-button" data-look={look} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button className="sl-button sl-icon-button" aria-label={label} title={label} {...rest} />;
}
