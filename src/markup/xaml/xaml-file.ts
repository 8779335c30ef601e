import { once } from "../../collections";
import { parseXaml, XamlError, type Element } from "./document";
import { classNameOf, type ClassName } from "./generated-class";
import { directiveOf } from "./namespaces";
import { typeNamesOf, type TypeName } from "./type-names";

export const isXamlName = (path: string): boolean => /\.a?xaml$/i.test(path);

/** All that the text of a XAML file says by itself. */
export class XamlFile {
  readonly root: Element;
  readonly className: ClassName | undefined;
  readonly classError: XamlError | undefined;
  /** Most runs need only the class. */
  private readonly typeNames = once(() => typeNamesOf(this.root));

  /** Throws a XamlError. */
  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.root = parseXaml(text);
    this.className = classNameOf(this.root);
    const unread = this.className ? undefined : directiveOf(this.root, "Class");
    this.classError = unread && new XamlError("x:Class is not the name of a class", unread.start);
  }

  get names(): readonly TypeName[] {
    return this.typeNames().names;
  }

  /** Values that could not be read. The rest of the file could. */
  get errors(): readonly XamlError[] {
    return this.typeNames().errors;
  }
}
