import '@fontsource-variable/inter';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import { config } from 'zod';
import Frame from './frame/Frame.svelte';

// Zod would probe for `eval`, which the content security policy reports.
config({ jitless: true });

mount(Frame, { target: document.body });
