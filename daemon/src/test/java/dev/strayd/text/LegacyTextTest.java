package dev.strayd.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LegacyTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GBK          | 提交前必须运行测试。
            GBK          | Run the 测试 first.
            Big5         | 提交前必須執行測試。
            Shift_JIS    | コミットの前にテストを実行する。
            Shift_JIS    | Write 日本語 here.
            EUC-JP       | テストを実行する。
            EUC-KR       | 커밋 전에 테스트를 실행하세요.
            windows-1251 | Запускайте тесты перед коммитом.
            windows-1251 | Say привет first.
            KOI8-R       | Запускайте тесты.
            IBM866       | Запускайте тесты.
            windows-1253 | Εκτελέστε τις δοκιμές.
            windows-1255 | הרץ את הבדיקות
            windows-1250 | Zawsze używaj testów, żeby znaleźć błędy.
            windows-1250 | Před odesláním spusťte všechny testy.
            windows-1254 | Göndermeden önce testleri çalıştırın.
            IBM850       | Prüfe die Größe.
            """)
    void textInAnotherCodePageIsFoundAtItsLine(String charset, String line) {
        assertThat(Text.foreignLine(("# Rules\r\n" + line).getBytes(Charset.forName(charset))))
                .hasValue(2);
        assertThat(Text.foreignLine(line.getBytes(UTF_8))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Café", "Größe prüfen: „Maß“ heißt äöüß ÄÖÜ.", "L’œuvre a été créée à côté, «\u00A0déjà créé\u00A0»…",
                        "¿Qué año? ¡Ánimo, 1º!",
                "Não há exceções à ação.", "Perché è così, più o meno.", "Blåbærsyltetøj på én ø.",
                        "Älä päätä myöhään.",
                "Þú átt að prófa þýðingu.",
                        "“Smart” – quotes — it’s • 5 € ± 2 °C, 10 µs, 3 m², ½ × 2, § 4, Nestlé® © £5 ™"
            })
    void westernTextIsReadAsItWasWritten(String text) {
        byte[] bytes = text.getBytes(Encoding.WINDOWS_1252);

        assertThat(Text.foreignLine(bytes)).isEmpty();
        assertThat(Text.read(bytes)).hasValue(text);
    }

    @Test
    void oneForeignLineIsFoundInALongWesternText() {
        String gbk = new String("提交前必须运行测试".getBytes(Charset.forName("GBK")), ISO_8859_1);

        assertThat(Text.foreignLine(("Déjà vu.\n".repeat(99) + gbk).getBytes(ISO_8859_1)))
                .hasValue(100);
    }

    @Test
    void aWesternLineThatWasAppendedToUtf8IsRead() {
        byte[] bytes = (new String("运行测试\n".getBytes(UTF_8), ISO_8859_1) + "naïve").getBytes(ISO_8859_1);

        assertThat(Text.foreignLine(bytes)).isEmpty();
        assertThat(Text.read(bytes)).hasValue("运行测试\nnaïve");
    }
}
