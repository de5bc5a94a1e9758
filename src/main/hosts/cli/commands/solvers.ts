import type { Command } from 'commander';

export function addSolverCommands(_program: Command): void {}
