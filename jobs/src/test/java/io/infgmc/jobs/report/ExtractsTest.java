package io.infgmc.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import io.infgmc.store.Variable;
import io.infgmc.testing.ExampleRuns;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExtractsTest {
    @Property(seed = "1", tries = 200)
    void aThinnedGridCoversTheDomainAndKeepsEachNodeInItsRectangle(
            @ForAll @IntRange(min = 1, max = 90) int width,
            @ForAll @IntRange(min = 1, max = 90) int height,
            @ForAll @IntRange(min = 4, max = 900) int most) {
        Grid grid = Grid.ofCells(squares(width), squares(height));
        Domain domain = Domain.of(Optional.of(Points.of(grid)), width * height, most);
        Grid shown = domain.grid();
        assertThat(domain.nodes().length).isLessThanOrEqualTo(most);
        if (width * height <= most) {
            assertThat(shown).usingRecursiveComparison().isEqualTo(grid);
        }
        assertThat(shown.xEdges())
                .startsWith(0)
                .endsWith((double) width * width)
                .isSorted();
        assertThat(shown.yEdges())
                .startsWith(0)
                .endsWith((double) height * height)
                .isSorted();
        for (int k = 0; k < domain.nodes().length; k++) {
            int column = k % shown.x().length;
            int row = k / shown.x().length;
            assertThat(grid.x()[domain.nodes()[k] % width])
                    .isBetween(shown.xEdges()[column], shown.xEdges()[column + 1]);
            assertThat(grid.y()[domain.nodes()[k] / width]).isBetween(shown.yEdges()[row], shown.yEdges()[row + 1]);
        }
    }

    private static double[] squares(int cells) {
        return IntStream.rangeClosed(0, cells).mapToDouble(i -> (double) i * i).toArray();
    }

    @Test
    void pointsOnALineAreShownInOrder() {
        Domain domain = Domain.of(Optional.of(Points.of(new double[] {3, 1, 2})), 3, 10);
        assertThat(domain.shown(new double[] {30, 10, 20})).containsExactly(10, 20, 30);
    }

    @Test
    void scatteredPointsAreThinnedWithoutRepeats() {
        Points points = Points.of(new double[1000], new double[1000]);
        assertThat(Domain.of(Optional.of(points), 1000, 999).nodes())
                .hasSize(999)
                .doesNotHaveDuplicates();
    }

    @Test
    void ranksShowChainsThatDisagreeAndTiesFavourNone() {
        assertThat(Mixing.rankShares(new double[][] {{1, 2, 3, 7}, {4, 5, 6, 8}}, 2))
                .isDeepEqualTo(new double[][] {{0.75, 0.25}, {0.25, 0.75}});
        assertThat(Mixing.rankShares(new double[][] {{5, 5}, {5, 5}}, 3)).isDeepEqualTo(new double[][] {
            {0, 1, 0}, {0, 1, 0}
        });
    }

    @Test
    void aSmallRunIsShownWhole() {
        RunFolder run = ExampleRuns.wide();
        double[][] misfits = run.columns(Variable.MISFIT, 0, 1)[0];
        RunData data = RunData.of(run, run.requireSummary(), new Gaps());
        Mixing mixing = data.mixing().get(0);
        assertThat(mixing.traces()).isDeepEqualTo(misfits);
        assertThat(mixing.draws()).hasSize(130).endsWith(129);
        assertThat(mixing.autocorrelations()[1]).isEqualTo(Diagnostics.autocorrelation(misfits[1], 65));
        assertThat(Arrays.stream(mixing.ranks()[0]).sum()).isCloseTo(1, within(1e-12));
        assertThat(data.examples().get(3).values())
                .isEqualTo(run.block(1, 1).get(29).field());
    }

    @Test
    void settingsStayTextAndLoseTheirLogins() {
        Map<String, String> configuration = Map.of("model.url", "http://name:word@127.0.0.1:4242", "model.name", "<b>");
        Manifest manifest = new Manifest(1, null, 0, null, Map.of(), configuration, Map.of(), false, null, List.of());
        assertThat(Provenance.of(manifest))
                .contains("http://127.0.0.1:4242", "&lt;b&gt;")
                .doesNotContain("word", "<b>");
    }
}
