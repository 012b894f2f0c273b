package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.testing.Requirements;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonPackageIT {
    private static final String PYTHON = System.getenv()
            .getOrDefault(
                    "ARVIZ_PYTHON",
                    Build.ROOT.resolve("target/arviz/bin/python").toString());

    @Test
    void installsFromGitAndFromAWheelAndRecoversAnExactPosterior(@TempDir Path home) throws Exception {
        Requirements.requireTool(
                "Needs a Python with ArviZ 1, pip, setuptools and cloudpickle in ARVIZ_PYTHON",
                PYTHON,
                "-c",
                "import importlib.util as u; assert all(map(u.find_spec, 'arviz_stats pip setuptools cloudpickle'.split()))");
        Requirements.requireTool("Needs git", "git", "--version");
        String commit = "git init -q clone && cp -r \"$0\" clone && cd clone && git add ."
                + " && git -c user.name=test -c user.email=test@localhost commit -q -m package";
        Command.of("bash", "-c", commit, Build.ROOT.resolve("python"))
                .in(home)
                .run()
                .succeeded();
        String url = "git+file://" + home.resolve("clone") + "#subdirectory=python";
        pip("wheel", "--wheel-dir", home, url);
        pip(
                "install",
                "--target",
                home.resolve("site-packages"),
                home.resolve("infgmc-" + Build.VERSION + "-py3-none-any.whl"));
        assertThat(home.resolve("site-packages/infgmc/py.typed")).exists();

        Command.of(PYTHON, "-B", Build.ROOT.resolve("jobs/it/src/test/python/use_package.py"))
                .env("PYTHONPATH", home.resolve("site-packages"))
                .env("INFGMC_LAUNCHER", Build.LAUNCHER)
                .env("INFGMC_JAVA_OPTS", Command.QUICK_START)
                .in(home)
                .run()
                .succeeded();
    }

    private static void pip(Object... words) throws Exception {
        Command.of(PYTHON, "-m", "pip")
                .with(words)
                .with("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")
                .run()
                .succeeded();
    }
}
