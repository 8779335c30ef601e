import { once } from "../../collections";
import { parseXaml, type Element, type XamlError } from "./document";
import { classNameOf, type ClassName } from "./generated-class";
import { typeNamesOf, type TypeName } from "./type-names";

export const isXamlName = (path: string): boolean => /\.a?xaml$/i.test(path);

/** All that the text of a XAML file says by itself. */
export class XamlFile {
  readonly root: Element;
  readonly className: ClassName | undefined;
  /** Most runs need only the class. */
  private readonly typeNames = once(() => typeNamesOf(this.root));

  /** Throws a XamlError. */
  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.root = parseXaml(text);
    this.className = classNameOf(this.root);
  }

  get names(): readonly TypeName[] {
    return this.typeNames().names;
  }

  /** Values that could not be read. The rest of the file could. */
  get errors(): readonly XamlError[] {
    return this.typeNames().errors;
  }
}
