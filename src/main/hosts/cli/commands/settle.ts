import type { Command } from 'commander';

export function addSettleCommands(_program: Command): void {}
