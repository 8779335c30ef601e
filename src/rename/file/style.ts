import type { ListStyle } from "../../layout/placement";

/** How new lines look where the file itself gives no example. */
export interface RenameStyle extends ListStyle {
  readonly isFileScoped?: boolean;
  readonly hasUsingsInside?: boolean;
}
