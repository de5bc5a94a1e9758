import type { Command } from 'commander';

export function addDwaveCommands(_program: Command): void {}
