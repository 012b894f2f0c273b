package io.infgmc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * One linear problem, through each kind of solver process: the field (a, b) is seen as a, b and a + b. The solver misbehaves
 * where a has one of the values below, or where its folder {@code notes} has one of the files below.
 */
public enum Route {
    PYTHON {
        @Override
        String writeModel(Path folder, Path notes) throws IOException, InterruptedException {
            Requirements.requireTool("Needs Python with numpy", Requirements.PYTHON, "-c", "import numpy");
            Files.writeString(folder.resolve("sums.py"), """
                    import os, subprocess
                    class Sums:
                        dimension, outputs = 2, 3
                        def __init__(self, notes):
                            self.notes = notes
                            self.factor = float(open("tools/factor.txt").read())
                        def forward(self, u):
                            with open(self.notes + "/solves", "a") as solves:
                                solves.write("%d\\n" % os.getpid())
                            if u[0] > 100 or len(os.listdir(self.notes)) > 1:
                                status = subprocess.call(["tools/misbehave", self.notes, str(u[0]), str(os.getpid())])
                                if status:
                                    raise ValueError("status %d" % status)
                            return [float("nan") if u[0] == 104 else self.factor * u[0], u[1], u[0] + u[1]]
                    """);
            return """
                    model { type = python, file = case/sums.py, class = Sums, files = [case/tools], python = "%s" }
                    model.parameters.notes = "%s"
                    """.formatted(Requirements.PYTHON, notes) + priorAndData(folder);
        }
    },
    COMMAND {
        @Override
        String writeModel(Path folder, Path notes) throws IOException {
            writeProgram(folder.resolve("sums"), SUMS);
            return """
                    model { type = command, run = ["./sums", "%s"], folder = case, dimension = 2 }
                    """.formatted(notes) + priorAndData(folder);
        }
    },
    PEST {
        @Override
        String writeModel(Path folder, Path notes) throws IOException {
            writeProgram(folder.resolve("sums"), SUMS);
            Files.writeString(folder.resolve("field.tpl"), "ptf ~\n~a%1$s~\n~b%1$s~\n".formatted(" ".repeat(24)));
            Files.writeString(folder.resolve("predicted.ins"), "pif ~\nl1 !first! !second! !both!\n");
            Files.writeString(folder.resolve("sums.pst"), """
                    pcf version=2
                    * control data keyword
                    par_sigma_range 1000
                    * parameter data
                    a none relative 0 -1000 1000 g 1 0 1
                    b none relative 0 -1000 1000 g 1 0 1
                    * observation data
                    first 1 2 g
                    second 2 2 g
                    both 4 2 g
                    * model command line
                    sums '%s'
                    * model input
                    field.tpl field.txt
                    * model output
                    predicted.ins predicted.txt
                    """.formatted(notes));
            return "model { type = pest, file = case/sums.pst }\n";
        }
    };

    /** The solver prints a line and fails. */
    public static final double FAILS = 101;

    /** It starts children, and all of them sleep. {@link #sleepers} lists them. */
    public static final double HANGS = 102;

    /** It is killed from outside. */
    public static final double KILLED = 103;

    public static final double NOT_A_NUMBER = 104;

    /** With this note every solve fails. */
    public static final String BROKEN = "broken";

    /** The next solve takes this note away, and fails. */
    public static final String FAIL_ONCE = "fail-once";

    /** The first solve after 200 others takes this note away, and hangs. */
    public static final String HANG_ONCE = "hang-once";

    /** The prior is N(0, 2²), the data are 1, 2 and 4, and their sd is ½: the precision is [[8.25, 4], [4, 8.25]]. */
    private static final double DETERMINANT = 8.25 * 8.25 - 16;

    private static final List<Double> MEAN =
            List.of((8.25 * 20 - 4 * 24) / DETERMINANT, (8.25 * 24 - 4 * 20) / DETERMINANT);
    private static final double SD = Math.sqrt(8.25 / DETERMINANT);

    private static final String SUMS = """
            #!/bin/sh
            echo $$ >> "$1/solves"
            { read a; read b; } < field.txt
            read factor < tools/factor.txt
            for note in "$1"/[bfh]*; do
              case $a in 10[1-3].*) ;; *) [ -e "$note" ] || continue ;; esac
              tools/misbehave "$1" $a $$ || exit
            done
            case $a in 104.*) echo NaN 0 0 > predicted.txt; exit ;; esac
            exec awk "BEGIN { printf \\"%.17g %.17g %.17g\\", $factor * $a, $b, $a + $b }" > predicted.txt
            """;

    private static final String MISBEHAVE = """
            #!/bin/bash
            notes=$1
            hang() {
              sleep 300 & child=$!
              orphan=$(sleep 300 >/dev/null & echo $!)
              set -m
              sleep 300 & echo $1 $$ $child $orphan $! > "$notes/draft"
              mv "$notes/draft" "$notes/sleepers"
              wait
            }
            if [ -e "$notes/broken" ] || rm "$notes/fail-once" 2>/dev/null; then echo "no licence"; exit 3; fi
            if [ -e "$notes/hang-once" ] && [ $(wc -l < "$notes/solves") -gt 200 ] && rm "$notes/hang-once"; then hang $3; fi
            case $2 in
              101|101.*) echo "the solver diverged"; echo "$2" > trace.txt; exit 3 ;;
              102|102.*) hang $3 ;;
              103|103.*) kill -9 $3 ;;
            esac
            """;

    abstract String writeModel(Path folder, Path notes) throws IOException, InterruptedException;

    /** Writes the configuration {@code a.conf} into a folder, and all that it names under {@code case}. */
    public Path write(Path home) throws IOException, InterruptedException {
        Path folder = home.resolve("case");
        Files.createDirectories(folder.resolve("tools"));
        Files.writeString(folder.resolve("tools/factor.txt"), "1\n");
        writeProgram(folder.resolve("tools/misbehave"), MISBEHAVE);
        String model = writeModel(folder, Files.createDirectories(notes(home)));
        return Files.writeString(home.resolve("a.conf"), model + "model { scratch = scratch, retries = 0 }\n");
    }

    public static void writeProgram(Path file, String text) throws IOException {
        if (!Files.writeString(file, text).toFile().setExecutable(true)) {
            throw new IOException("Cannot make " + file + " executable");
        }
    }

    private static String priorAndData(Path folder) throws IOException {
        Files.writeString(folder.resolve("data.csv"), "name,value\nfirst,1\nsecond,2\nboth,4\n");
        return "prior { type = independent, sd = 2 }\ndata { file = case/data.csv, noise-sd = 0.5 }\n";
    }

    public static void assertExact(List<Marginal> found) {
        for (int node = 0; node < 2; node++) {
            Marginal marginal = found.get(node);
            assertThat(marginal.essBulk()).isGreaterThan(50);
            assertThat(marginal.mean()).isCloseTo(MEAN.get(node), within(4.5 * marginal.mcseMean()));
            double errorOfSd = SD / Math.sqrt(2 * Math.min(marginal.essBulk(), marginal.essTail()));
            assertThat(marginal.sd()).isCloseTo(SD, within(4.5 * errorOfSd));
        }
    }

    public static Path notes(Path home) {
        return home.resolve("notes");
    }

    /** For each solve so far, the process that made it. */
    public static List<String> solves(Path home) throws IOException {
        Path file = notes(home).resolve("solves");
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    /** The solver that hangs, and then its descendants: one has lost its parent, and one has left its process group. */
    public static List<Long> sleepers(Path home) throws IOException {
        Path file = notes(home).resolve("sleepers");
        return Files.exists(file)
                ? Stream.of(Files.readString(file).strip().split(" "))
                        .map(Long::valueOf)
                        .toList()
                : List.of();
    }

    /** Those that still run after a few seconds. A zombie, which waits only to be reaped, has no command. */
    public static List<Long> survivors(List<Long> pids) throws InterruptedException {
        for (int wait = 0; ; wait++) {
            List<Long> alive = pids.stream()
                    .filter(pid -> ProcessHandle.of(pid)
                            .flatMap(process -> process.info().command())
                            .isPresent())
                    .toList();
            if (alive.isEmpty() || wait == 500) {
                return alive;
            }
            Thread.sleep(10);
        }
    }
}
