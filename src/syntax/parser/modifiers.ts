import { isKeyword, Modifier, NONE, TokenKind } from "../kinds";
import { Word } from "../lexer/words";
import { advance, context, kindAt, position, wordAt } from "./cursor";
import { scanType } from "./lookahead";

const KEYWORD_MODIFIERS = new Int32Array(256);
KEYWORD_MODIFIERS[TokenKind.PublicKeyword] = Modifier.Public;
KEYWORD_MODIFIERS[TokenKind.PrivateKeyword] = Modifier.Private;
KEYWORD_MODIFIERS[TokenKind.ProtectedKeyword] = Modifier.Protected;
KEYWORD_MODIFIERS[TokenKind.InternalKeyword] = Modifier.Internal;
KEYWORD_MODIFIERS[TokenKind.StaticKeyword] = Modifier.Static;
KEYWORD_MODIFIERS[TokenKind.AbstractKeyword] = Modifier.Abstract;
KEYWORD_MODIFIERS[TokenKind.SealedKeyword] = Modifier.Sealed;
KEYWORD_MODIFIERS[TokenKind.VirtualKeyword] = Modifier.Virtual;
KEYWORD_MODIFIERS[TokenKind.OverrideKeyword] = Modifier.Override;
KEYWORD_MODIFIERS[TokenKind.NewKeyword] = Modifier.New;
KEYWORD_MODIFIERS[TokenKind.ReadonlyKeyword] = Modifier.Readonly;
KEYWORD_MODIFIERS[TokenKind.ConstKeyword] = Modifier.Const;
KEYWORD_MODIFIERS[TokenKind.VolatileKeyword] = Modifier.Volatile;
KEYWORD_MODIFIERS[TokenKind.ExternKeyword] = Modifier.Extern;
KEYWORD_MODIFIERS[TokenKind.UnsafeKeyword] = Modifier.Unsafe;
KEYWORD_MODIFIERS[TokenKind.FixedKeyword] = Modifier.Fixed;

/** The modifiers that a local variable or function may have. */
export const LOCAL_MODIFIERS = Modifier.Static | Modifier.Async | Modifier.Unsafe | Modifier.Extern | Modifier.Const;

export function parseModifiers(allowed: Modifier = ~Modifier.None): Modifier {
  let modifiers = Modifier.None;
  for (let modifier; (modifier = modifierAt(position) & allowed) !== 0; advance()) modifiers |= modifier;
  return modifiers;
}

export function modifierAt(token: number): Modifier {
  const kind = kindAt(token);
  if (kind === TokenKind.RefKeyword) {
    // Otherwise `ref` is part of a type.
    const isOfStruct = kindAt(token + 1) === TokenKind.StructKeyword || kindAt(token + 2) === TokenKind.StructKeyword;
    return isOfStruct ? Modifier.Ref : Modifier.None;
  }
  if (kind !== TokenKind.Identifier) return KEYWORD_MODIFIERS[kind];
  const modifier = contextualModifier(wordAt(token));
  return modifier !== Modifier.None && precedesDeclaration(token + 1, modifier) ? modifier : Modifier.None;
}

function contextualModifier(word: Word): Modifier {
  switch (word) {
    case Word.Async:
      return Modifier.Async;
    case Word.Partial:
      return Modifier.Partial;
    case Word.Required:
      return Modifier.Required;
    case Word.Closed:
      return Modifier.Abstract;
    case Word.File:
      return Modifier.File;
    default:
      return Modifier.None;
  }
}

/** `async Task M()` against `async M()`, a method whose return type is called `async`. */
function precedesDeclaration(token: number, modifier: Modifier): boolean {
  const kind = kindAt(token);
  if (isKeyword(kind))
    return (
      kind !== TokenKind.OperatorKeyword &&
      kind !== TokenKind.ThisKeyword &&
      kind !== TokenKind.IsKeyword &&
      kind !== TokenKind.AsKeyword &&
      kind !== TokenKind.SwitchKeyword
    );
  const name = scanType(token);
  if (name === NONE) return false;
  if (kindAt(name) === TokenKind.Identifier || isKeyword(kindAt(name))) return true;
  if (name !== token + 1 || kindAt(name) !== TokenKind.OpenParen) return false;
  // A partial constructor, or a second modifier before a tuple type.
  return (modifier === Modifier.Partial && context.languageVersion >= 14) || modifierAt(token) !== Modifier.None;
}
