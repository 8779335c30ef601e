/** The fields of one token in a tree's token array. */
export const enum TokenField {
  Kind,
  Start,
  End,
  /** An identifier's index in the name table; an opening bracket's closing token. */
  Value,
  Count,
}

/** The fields of one node in a tree's node array. */
export const enum NodeField {
  Kind,
  FirstToken,
  LastToken,
  MainToken,
  Modifiers,
  FirstDescendant,
  Parent,
  FirstChild,
  NextSibling,
  Count,
}
