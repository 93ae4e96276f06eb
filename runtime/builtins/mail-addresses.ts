export interface Address {
  readonly name: string;
  readonly address: string;
}

/** A list's members: commas part them, except between quotes. */
const MEMBER = /(?:"[^"]*"|[^,])+/g;
const WITH_NAME = /^("[^"]*"|[^"<>]*?) *<([^<>]*)>$/;
const MAILBOX = /^[\w!#$%&'*+/=?^`{|}~.-]+@[\w.-]+$/;

export const hasControlCharacter = (text: string): boolean => /[^\t -~\x80-\uffff]/.test(text);

/**
 * Each member is `local@domain` or `Name <local@domain>`. Undefined if any is not. Mail's own
 * grammar has groups, routes and comments, in which one address could hide another.
 */
export function parseAddresses(list: string): Address[] | undefined {
  if (hasControlCharacter(list)) return undefined;
  const members = (list.match(MEMBER) ?? []).map((member) => member.trim()).filter(Boolean);
  const addresses = members.map((member) => {
    const [, name = "", address = member] = WITH_NAME.exec(member) ?? [];
    return { name: name.replaceAll('"', ""), address };
  });
  return addresses.every(({ address }) => MAILBOX.test(address)) ? addresses : undefined;
}
