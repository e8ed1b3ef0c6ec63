// Many scripts need combining marks and joiners to spell a word.
const NODE_NAME = /^[\p{L}\p{Nl}_](?:[\p{L}\p{Nl}\p{M}\p{Nd}_]|\u200c|\u200d)*$/u;

export const isNodeName = (name: string): boolean => NODE_NAME.test(name);
