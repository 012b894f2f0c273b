package io.infgmc.jobs.pest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.jobs.csv.InputFile;
import java.io.BufferedReader;
import java.io.StringReader;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slash stands for the end of a line. */
class InstructionsTest {
    private static double read(String instructions, String output) throws Exception {
        byte[] bytes = ("pif ~/" + instructions).replace("/", "\r\n").getBytes(UTF_8);
        Instructions parsed = Instructions.parse(MarkedFile.of(new InputFile("a.ins", bytes)), "a.out", Map.of("o", 0));
        double[] values = {Double.NaN};
        new OutputReader(parsed, new BufferedReader(new StringReader(output.replace("/", "\n"))), "").readInto(values);
        return values[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L2 W w !O!                | x/a  b, 3 4               | 3
            ~STEP~ ~STRAIN~/l1 !o!    | STEP STRESS/1/STEP STRAIN/2 | 2
            ~a~/~a~ !o!               | a 1 a 2/a 3               | 3
            l1 !dum!/& ~=~ !o!        | 1 x=2                     | 2
            l1 t4 !o!                 | 123456                    | 56
            l1 !o! ~%~                | 12.5%                     | 12.5
            l1 !o! ~-~                | 1.0E-03-2                 | 0.001
            l1 !dum! ~=~ !o!          | x=7                       | 7
            l1 [o]2:9                 | 91.0D+03                  | 1000
            l1 !o!                    | 1.0-100                   | 1e-100
            l1 (o)5:6                 | a -12.5 b                 | -12.5
            l1 (o)3:4                 | x=1.5                     | 1.5
            l1 ~,~ ~,~ !o!            | a,,5                      | 5
            """)
    void reads(String instructions, String output, double value) throws Exception {
        assertThat(read(instructions, output)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            l1 ~K~ !o!   | 1/K 2  | line 1 lacks the marker for "K" in a.ins, line 2
            l3 !o!       | 1/2    | is the last
            l1 !o!       | *****  | no number
            l1 [o]1:4    | 1 2 3  | no number
            l1 (o)5:6    | x=-1.5 | no number
            l1 ~,~ !o!   | a,,5   | empty cell
            l1 !o! !p!   | 1 2    | no observation "p"
            l1 [o]9:2    | 1      | is no instruction
            !o!          | 1      | must reach a line
            """)
    void refuses(String instructions, String output, String message) {
        assertThatThrownBy(() -> read(instructions, output)).hasMessageContaining(message);
    }
}
