import { findCommentRoles, type CommentRoles } from "./comments";
import { findGroups, type Nesting } from "./groups";
import { countBefore } from "./lines";
import type { Directive, Skeleton } from "./skeleton";
import { cutIntoPieces, type Piece } from "./pieces";

/** A file's skeleton, with the text around its directives cut up and given to its owners. */
export interface Layout extends Skeleton, Nesting, CommentRoles {
  readonly pieces: readonly Piece[];
}

export function layoutOf(skeleton: Skeleton): Layout {
  const pieces = cutIntoPieces(skeleton);
  return Object.assign({ pieces }, skeleton, findGroups(skeleton, pieces), findCommentRoles(skeleton.text, pieces));
}

export function pieceAt({ pieces }: Layout, offset: number): Piece {
  return pieces[countBefore(pieces, offset + 1) - 1];
}

/** The directive's own piece and the comments that travel with it, in text order. */
export function piecesOf(layout: Layout, directive: Directive): Piece[] {
  return [pieceAt(layout, directive.start), ...(layout.attached.get(directive) ?? [])].sort(byIndex);
}

/** The comment after a directive on its line, or "". */
export function commentAfter(layout: Layout, directive: Directive): string {
  return layout.text.slice(directive.end, pieceAt(layout, directive.start).end).trim();
}

export function hasComments(layout: Layout, directive: Directive): boolean {
  return piecesOf(layout, directive).length > 1 || commentAfter(layout, directive) !== "";
}

export function byIndex(a: Piece, b: Piece): number {
  return a.index - b.index;
}
