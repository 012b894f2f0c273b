package io.infgmc.model.process;

import com.google.gson.Gson;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.secret.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model that is a program, run once for each solve in a private copy of its folder. It has no derivatives. */
public final class CommandModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private static final String NAME_PROGRAM =
            "Write ./NAME for a program in the model's folder, and make it executable."
                    + " Any other must be on the PATH, or at the same absolute path, on every machine.";

    private final String title;
    private final String[] command;
    private final Bundle files;
    private final Exchange exchange;
    private final Supervision supervision;
    private transient @Nullable History history;

    /**
     * Starts nothing yet.
     *
     * @param title what messages call the command
     * @param command the program and its arguments, which reach it as they are
     */
    public CommandModel(String title, List<String> command, Bundle files, Exchange exchange, Supervision supervision) {
        this.title = title;
        this.command = command.toArray(String[]::new);
        this.files = new Bundle(files.entries().stream()
                .filter(entry -> !exchange.outputFiles().contains(entry.path()))
                .toList());
        this.exchange = exchange;
        this.supervision = supervision;
    }

    @Override
    public int dimension() {
        return exchange.dimension();
    }

    @Override
    public int outputs() {
        return exchange.outputs();
    }

    @Override
    public long solverBytes() {
        // The text of the numbers, with the copies made in writing and reading it.
        return 100 * ((long) dimension() + outputs());
    }

    @Override
    public synchronized Solver open() {
        if (history == null) {
            history = new History();
            // An executor in another JVM must learn which values are secret before it words any error.
            Secrets.in(new Gson().toJson(command)).remember();
        }
        Supervisor<Program> supervisor =
                new Supervisor<>("The command " + title, files, supervision, history, Program::new);
        return new Solver() {
            @Override
            public Evaluation evaluate(double[] field) {
                return supervisor.forward(field.clone())::clone;
            }

            @Override
            public void close() {
                supervisor.close();
            }
        };
    }

    private final class Program implements Runner {
        private final Workspace workspace;

        Program(Workspace workspace) {
            this.workspace = workspace;
        }

        @Override
        public void start() throws IOException {
            workspace.prepare(List.of(command));
        }

        @Override
        public double[] forward(double[] field) throws Fault, IOException, InterruptedException {
            workspace.reset();
            exchange.write(workspace.folder(), field);
            workspace.start();
            int status =
                    workspace.awaitExit(supervision.deadline()).orElseThrow(() -> Fault.timeOut(supervision.timeout()));
            if (status != 0) {
                throw Fault.exit(status, NAME_PROGRAM);
            }
            for (String output : exchange.outputFiles()) {
                if (!Files.isRegularFile(workspace.folder().resolve(output))) {
                    throw Fault.error("ended without writing " + output);
                }
            }
            return exchange.read(workspace.folder());
        }
    }
}
