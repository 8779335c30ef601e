export interface HasAttachments {
  readonly attachments: unknown[];
}

let slotCount = 0;

/**
 * A WeakMap whose values live in the key. V8's quick collection of young objects keeps every value of a real WeakMap,
 * and through them their keys, so each file's trees would stay until a full collection.
 */
export class Attachment<Owner extends HasAttachments, Value> {
  private readonly slot = slotCount++;

  get(owner: Owner): Value | undefined {
    return owner.attachments[this.slot] as Value | undefined;
  }

  set(owner: Owner, value: Value): Value {
    return (owner.attachments[this.slot] = value);
  }
}
