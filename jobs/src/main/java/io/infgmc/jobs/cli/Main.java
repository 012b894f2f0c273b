package io.infgmc.jobs.cli;

import io.infgmc.secret.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.output.TeeWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The main class of the launcher and of spark-submit. */
@Command(
        name = "infgmc",
        description = "Samples the posterior of an inverse problem with dimension-reduced geometric MCMC on Spark.",
        subcommands = {
            RunCommand.class,
            ResumeCommand.class,
            SummaryCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            PredictCommand.class,
            DesignCommand.class,
            CheckCommand.class,
            EvaluateCommand.class,
            SimulateCommand.class,
            MapCommand.class,
            CompareCommand.class,
            CompletionCommand.class,
        },
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  infgmc run conf/elliptic.conf",
            "  infgmc run conf/elliptic.conf --set sampler.chains=8 --out runs/eight",
            "  infgmc resume runs/eight --set sampler.draws=2000",
            "  infgmc run --help",
            "",
            "Exit status: 0 done, 2 bad input or too little memory, 1 any other failure."
        })
public final class Main {
    @Option(
            names = JsonLines.OPTION,
            scope = ScopeType.INHERIT,
            paramLabel = "STYLE",
            description = "text, or json for progress, warnings and errors as JSON lines on standard error.")
    JsonLines.Style style = JsonLines.Style.text;

    private Main() {}

    /** Runs one command. */
    public static void main(String[] args) {
        Terminal.restoreStandardError();
        LastWords.prepare("");
        LastWords.keepWatch();
        try {
            boolean onYarn = YarnDriver.isThisProcess(System.getProperties());
            StringWriter messages = new StringWriter();
            CommandLine line = commandLine();
            if (onYarn) {
                line.setErr(new PrintWriter(new TeeWriter(line.getErr(), messages), true));
            }
            int status = execute(line, args);
            LastWords.withdraw();
            if (onYarn) {
                YarnDriver.finish(status, messages.toString());
            } else if (status != 0) {
                System.exit(status);
            }
        } catch (RuntimeException | Error e) {
            LastWords.sayIfShortOfMemory(e);
            throw e;
        }
    }

    /** Runs one command with its results and its messages sent to the given writers, and returns its exit status. */
    static int execute(PrintWriter out, PrintWriter err, String... args) {
        LastWords.prepare("");
        return execute(commandLine().setOut(out).setErr(err), args);
    }

    private static int execute(CommandLine line, String[] args) {
        // The arguments may hold secrets, which a complaint about them would repeat.
        Stream.of(args).forEach(argument -> Secrets.inArgument(argument).remember());
        line.setErr(
                JsonLines.isAskedBy(List.of(args))
                        ? new JsonLines(line.getErr())
                        : DiscreetWriter.around(line.getErr()));
        // Secrets are hidden in the output of `check` alone, which quotes the model's messages. Other commands print
        // data, in which no digit may be replaced.
        CommandLine check = line.getSubcommands().get("check");
        Objects.requireNonNull(check).setOut(DiscreetWriter.around(line.getOut()));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            return Failures.ofCommand(e, line);
        } finally {
            line.getErr().flush();
            Interruption.commandEnded();
        }
    }

    private static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Failures::ofArguments)
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.ofCommand(failure, command));
    }
}
