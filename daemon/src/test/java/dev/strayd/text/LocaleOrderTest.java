package dev.strayd.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LocaleOrderTest {
    @Test
    void sortsAsUnicodesRootCollation() {
        List<String> sorted = List.of(
                "_x", "-y", ".z", "10", "9", "a b", "a_b", "a-b", "a.b", "a/b", "a1", "ab", "Ab", "b", "C", "e", "é",
                "è", "f", "ß", "st", "я", "日");
        var shuffled = new ArrayList<>(sorted);
        Collections.shuffle(shuffled, new Random(8));

        assertThat(shuffled.stream().sorted(LocaleOrder.order())).containsExactlyElementsOf(sorted);
    }
}
