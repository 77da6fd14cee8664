package io.wearout.app.calculator.rul;

import picocli.CommandLine.Command;

/** The calculators around remaining useful life. */
@Command(
        name = "rul",
        description = "Trains and evaluates forecasts of remaining life on finished tests.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {RulTrainCommand.class, RulEvaluateCommand.class})
public final class RulCommand {}
