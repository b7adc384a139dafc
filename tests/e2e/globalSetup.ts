import { ensureChromium } from '../support/programs.ts';

// Each worker loads the config again after this, and so finds the browser that was installed here.
export default ensureChromium;
