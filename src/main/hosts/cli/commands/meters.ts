import type { Command } from 'commander';

export function addMeterCommands(_program: Command): void {}
