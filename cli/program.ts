import { InvalidArgumentError, Option, Command as Parser } from "commander";
import { version } from "../package.json";
import { adviceOn } from "./advice.ts";
import type { Declaration, Invocation } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { runScript } from "./commands/run.ts";
import type { OptionDeclaration } from "./options.ts";
import { writeOut } from "./output/streams.ts";

const DECLARED: readonly Declaration[] = [...COMMANDS, runScript];

interface Parsed {
  readonly invocation: Invocation;
  /** Whether events are reported as JSON. */
  readonly json: boolean;
}

function toOption({ flags, doc, parse, isRequired }: OptionDeclaration): Option {
  const option = new Option(flags, doc).makeOptionMandatory(isRequired === true);
  if (parse === undefined) return option;
  return option.argParser((text: string, earlier: unknown): unknown => {
    try {
      return parse(text, earlier as never);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  });
}

const examplesHelp = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;

/** `plugin new` is `new` within the group `plugin`. */
function parentOf(program: Parser, { group }: Declaration): Parser {
  if (group === undefined) return program;
  const declared = program.commands.find((parser) => parser.name() === group.name);
  if (declared) return declared;
  const examples = DECLARED.filter((command) => command.group === group).map((command) => command.examples[0]!);
  return program.command(group.name).description(group.summary).addHelpText("after", examplesHelp(examples));
}

function declare(program: Parser, command: Declaration): Parser {
  const parser = parentOf(program, command).command(command.name.split(" ").at(-1)!).description(command.summary);
  for (const [name, doc] of Object.entries(command.arguments)) parser.argument(name, doc);
  for (const option of command.options) parser.addOption(toOption(option));
  return parser.addHelpText("after", examplesHelp(command.examples));
}

/** Throws a `CommanderError` for a faulty command line, and one with exit code 0 after printing help or the version. */
export function parseArguments(words: readonly string[]): Parsed {
  const program = new Parser("bipack")
    .description("A node-based image compositor.")
    .version(version, "-V, --version", "Prints the version.")
    .helpOption("-h, --help", "Prints this help.")
    .helpCommand("help [COMMAND]", "Prints a command's options.")
    .addHelpText("after", examplesHelp(DECLARED.map(({ examples }) => examples[0]!)))
    .configureOutput({ writeOut, outputError: (): void => {} })
    .exitOverride((error): never => {
      error.message += adviceOn(error, words);
      throw error;
    });

  let parsed: Parsed | undefined;
  for (const command of DECLARED) {
    const parser = declare(program, command);
    // What follows a script's name is the script's, even --help.
    if (command === runScript && words[0] === command.name) {
      program.enablePositionalOptions();
      parser.passThroughOptions();
    }
    parser.action((): void => {
      const options = parser.opts();
      const invocation = { command: command.name, args: parser.processedArgs, options };
      parsed = { invocation, json: options.json === true && !command.jsonIsDocument };
    });
  }
  program.parse(words.length > 0 ? words : ["edit"], { from: "user" });
  return parsed!;
}
