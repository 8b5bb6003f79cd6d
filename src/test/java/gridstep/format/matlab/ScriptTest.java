package gridstep.format.matlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expected value is what MATLAB's documented rules give. */
class ScriptTest {

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            x = [1 -2, 3 - 1, 4-1 +5] => 1 -2 2 3 5
            x = [50/4 -50/4 2*-3] => 12.5 -12.5 -6
            x = [1d-3 1.5D2 .5 5. 1e+2 -Inf NaN] => 0.001 150 0.5 5 100 -Infinity NaN
            x = [-2^2 2^-1 2^3^2 ~0 -[1 2]] => -4 0.5 64 1 -1 -2
            a = 2; x = [a (3) a' a.^2 1./a] => 2 3 2 4 0.5
            x = [1 2; 3 4]' => 1 3; 2 4
            x = [1 2; 3 4] * [1; 1] => 3; 7
            x = [1 2; 3 4] .* [10 100] => 10 200; 30 400
            x = [[1; 2], [3; 4]; ones(2, 1) * [5 6]; []] => 1 3; 2 4; 5 6; 5 6
            x = [1:3, 10:-5:0, 3:1] => 1 2 3 10 5 0
            x = numel(0:0.1:0.3) => 4
            a = [1 2; 3 4]; x = [a(2) a(end) a(end, 1) a(:)'] => 3 4 3 1 3 2 4
            a = [1 2; 3 4]; x = a(a(:, 1) > 1, :) => 3 4
            a = [5; 6; 7]; x = a([1 3]) => 5; 7
            x = [1 2; 3 4]; x(:, 3) = [5 6] => 1 2 5; 3 4 6
            x = [1 2]; x(end + 1, :) = 7 => 1 2; 7 7
            x = []; x(2, :) = [1 2] => 0 0; 1 2
            x(3) = 1 => 0 0 1
            x = [1 2; 3 4; 5 6]; x([1 3], :) = [] => 3 4
            x = [1 2; 3 4]; x(:, 1) = [] => 2; 4
            x = [1 2 3]; x(x == 2) = [] => 1 3
            x = zeros(2); x(:) = 1:4 => 1 3; 2 4
            x = [1 2]; x(1) = 5; y = x; y(2) = 9 => 5 2
            s.a = [1 2]; s.a(1) = 5; t = s; s.a(2) = 9; x = t.a => 5 2
            a = [1 2]; a(1) = 5; c = {a}; a(2) = 9; x = c{1} => 5 2
            x = 0; for k = 1:2, a = [1 2]; x = x + a(1); a(1) = 9; end => 2
            x = [1 2 3]; x(1) = 1; x(3:-1:1) = x => 3 2 1
            x = 0; for k = 1:9, if k == 2, continue, elseif k > 3, break, end, x = x + k; end => 4
            x = 1; while x < 5 x *= 2; endwhile => 8
            switch 'b', case 'a', x = 1; case {'b', 'c'}, x = 2; otherwise, x = 3; end => 2
            x = 1; try, x = 2; catch err, x = 3; end => 2
            x = 1; return; x = 2 => 1
            if nargin < 1 || nothing, x = 1; end => 1
            if ~exist('k', 'var'), x = 1; end => 1
            s = struct('a', 1); s.('b').c = 2; x = [s.a s.b.c isfield(s, 'z')] => 1 2 0
            [r, ~] = size(ones(2, 3)); x = [r length(ones(2, 3)) isempty([])] => 2 3 1
            x = [sum([1 2; 3 4]) max([1 5 NaN]) min(3, [1 9]) any([0 0]) all([1 1])] => 4 6 5 1 3 0 1
            x = [round([-2.5 2.5 0.4]) fix(-1.7) mod(-1, 3) rem(-1, 3)] => -3 3 0 -1 2 -1
            x = find(ismember([4 5 6], [6 4])) => 1 3
            x = [unique([3 1 3]) setdiff(1:4, [3 1])] => 1 3 2 4
            x = [sortrows([2 1; 1 9; 1 3]) sortrows([2 1; 1 9; 1 3], 1)] => 1 3 1 9; 1 9 1 3; 2 1 2 1
            x = reshape(1:4, 2, []) + repmat([0 10], 2, 1) => 1 13; 2 14
            [a, b, c, d, e, f, g, h, i, j, k, x] = idx_brch => 14
            define_constants; c = idx_dcline; x = [PD RAMP_10 ANGMIN NCOST c.LOSS0] => 3 18 12 4 16
            clear all; close all; format long; disp('a; b % c'); fprintf('%d', 1), x = 1 => 1
            x = 1; f = @(y) y + 1; z = 2i; g = unknown(x) => 1
            """)
    void evaluates(String code, String expected) {
        Matrix x = (Matrix) Script.parse(code).run().get("x");

        double[][] actual = IntStream.range(0, x.rows())
                .mapToObj(row -> IntStream.range(0, x.columns())
                        .mapToDouble(column -> x.get(row, column))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(actual)
                .isEqualTo(Stream.of(expected.split("; "))
                        .map(row -> Stream.of(row.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            y = rand(1); x = y + 1 => "rand" is not a variable
            x = 1; if rand > 0.5, x = 2; end => "rand"
            x = 1; if rand, return, end; x = 2 => "rand"
            x = 0; for k = 1:3, x = k; if rand, break, end, end => "rand"
            x = 1; for k = randi(3), x = 2; end => "randi"
            x = 1; if rand, clear x, end => "rand"
            x = 1; try, y = nothing; x = 2; end => "try"
            if rand, k = 1; end; x = exist('k', 'var') => "rand"
            if rand, s.k = 1; end; x = isfield(s, 'k') => "rand"
            x = [1 2]; x(rand) = [] => "rand"
            x = sqrt(-1) => complex
            x = (-8)^0.5 => complex
            x = 1 + 2j => complex
            x = [1 2] / [3 4] => on matrices is not supported
            x = [1 2] + [1 2 3] => 1x2 and 1x3 do not agree
            a = [1 2]; x = a(3) => past the end
            a = [1 2]; x = a(0) => not a whole number from 1
            x = ones(2); x(:, 1) = [1 2 3] => does not fit
            x = zeros(2, 2, 2) => two dimensions
            x = max([1 2], [], 2) => with 3 arguments
            """)
    void leavesUnknownWhatItCannotVouchFor(String code, String reason) {
        assertThat(Script.parse(code).run().get("x"))
                .isInstanceOfSatisfying(
                        Value.Unknown.class,
                        unknown -> assertThat(unknown.reason()).contains(reason));
    }

    @Test
    void readsEveryDecimalAsJavaDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            String digits = BigDecimal.valueOf(random.nextLong() >>> random.nextInt(1, 60), random.nextInt(20))
                    .toPlainString();

            Matrix x = (Matrix) Script.parse("x = " + digits).run().get("x");

            assertThat(x.get(0)).as(digits).isEqualTo(Double.parseDouble(digits));
        }
    }
}
