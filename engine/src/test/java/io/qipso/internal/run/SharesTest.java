package io.qipso.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharesTest {
    @Test
    void everyUnitIsHandedOutOnceInAnyOrderOfClaims() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int threads = 1 + random.nextInt(9);
            int from = random.nextInt(5);
            int to = from + 1 + random.nextInt(30);
            Shares shares = new Shares(threads);
            shares.deal(from, to);
            List<Integer> claimed = new ArrayList<>(List.of(from));
            while (claimed.size() < to - from) {
                claimed.add(shares.claim(random.nextInt(threads)));
            }
            assertThat(claimed)
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.range(from, to).boxed().toList());
            assertThat(shares.claim(random.nextInt(threads))).isEqualTo(Shares.NONE);
        }
    }

    @Test
    void eachThreadKeepsToItsStretchAndThenTakesFromTheFarEnd() {
        Shares shares = new Shares(2);
        shares.deal(0, 8);
        assertThat(IntStream.range(0, 6).map(i -> shares.claim(1))).containsExactly(4, 5, 6, 7, 3, 2);
        assertThat(shares.claim(0)).isEqualTo(1);
    }

    @Test
    void nothingIsLeftOnceWithdrawn() {
        Shares shares = new Shares(3);
        shares.deal(0, 9);
        shares.withdraw();
        assertThat(shares.hasOwn(1)).isFalse();
        assertThat(shares.claim(2)).isEqualTo(Shares.NONE);
    }
}
