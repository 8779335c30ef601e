import { PROJECT, type Files } from "../support/cli";

/** Both `usings-outside` and `file-scoped` change it safely. */
export function inside(name: string): string {
  return `namespace Shop.Orders\n{\n    using System.Text;\n\n    class ${name} { StringBuilder text; }\n}\n`;
}

export function outside(name: string): string {
  return `using System.Text;\n\nnamespace Shop.Orders\n{\n    class ${name} { StringBuilder text; }\n}\n`;
}

export function migrated(name: string): string {
  return `using System.Text;\n\nnamespace Shop.Orders;\n\nclass ${name} { StringBuilder text; }\n`;
}

/** With its using outside, `Math` on line 7, column 33 would be `Shop.Math`. */
export const TAX = `namespace Shop.Orders
{
    using System;

    class Tax
    {
        static object Rate() => Math.Abs(-2);
    }
}
`;

export const MATH = "namespace Shop;\n\nstatic class Math { public static int Abs(int value) => value; }\n";

export const PLAIN: Files = { "Shop.csproj": PROJECT, "Cart.cs": inside("Cart") };
export const WITH_REFUSAL: Files = { ...PLAIN, "Tax.cs": TAX, "Math.cs": MATH };
export const MIGRATION = ["-t", "usings-outside", "-t", "file-scoped"];

/** Projects `P0`, `P1` and so on, with the given numbers of files. */
export function solution(...sizes: number[]): Files {
  const files: Files = {};
  sizes.forEach((size, project) => {
    files[`P${project}/P${project}.csproj`] = PROJECT;
    for (let index = 0; index < size; index++) files[`P${project}/C${index}.cs`] = inside(`C${index}`);
  });
  return files;
}

interface Report {
  files: { path: string; steps: { status: string; reasons: { code: string }[] }[] }[];
}

/** Each file's statuses, each with its first reason code: `refused:rebinds changed`. */
export function statuses({ files }: Report): Record<string, string> {
  const describe = ({ status, reasons }: Report["files"][0]["steps"][0]) =>
    reasons.length > 0 ? `${status}:${reasons[0].code}` : status;
  return Object.fromEntries(files.map(({ path, steps }) => [path, steps.map(describe).join(" ")]));
}
