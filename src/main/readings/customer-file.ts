import type { Customer } from '../../core/customer.ts';
import type { Finding } from '../../core/findings.ts';
import { mergeCustomers } from '../../core/readings/assign.ts';
import { customersPart, gridPart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';

/** The project's customers as they would be with the file at `path`, if any, laid over them. */
export async function readCustomersInto(
  project: Project,
  path: string | null,
): Promise<{ customers: Customer[]; findings: Finding[]; inFile: number }> {
  if (path === null) return { customers: project.get(customersPart), findings: [], inFile: 0 };
  const { readCustomerFile } = await import('../formats/customers.ts');
  const { customers, stated, findings } = await readCustomerFile(path, project.get(gridPart), {
    draft: true,
  });
  return {
    customers: mergeCustomers(project.get(customersPart), customers, stated),
    findings,
    inFile: customers.length,
  };
}
