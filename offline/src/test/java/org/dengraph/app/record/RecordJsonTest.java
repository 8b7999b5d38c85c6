package org.dengraph.app.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.dengraph.app.PublicData;
import org.dengraph.app.event.Decoded;
import org.dengraph.app.event.EventDecoder;
import org.dengraph.app.event.EventFormat;
import org.dengraph.model.community.Change;
import org.dengraph.model.community.ChangeType;
import org.dengraph.model.community.Membership;
import org.dengraph.model.community.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordJsonTest {
    @Test
    void changesHaveTheBytesOfTheExpectedLogAndFitTheirSchema() throws IOException {
        List<String> lines = Files.readAllLines(PublicData.file("expected/enron-sliding.jsonl"));
        assertThat(lines).hasSize(627).allSatisfy(line -> {
            ChangeJson.Parsed parsed = ChangeJson.parse(line.getBytes(UTF_8));
            assertThat(ChangeJson.write(parsed.graph(), parsed.change()))
                    .asString(UTF_8)
                    .isEqualTo(line);
            assertThat(Schemas.violations("community-change", line)).isEmpty();
        });
        assertThat(Schemas.violations("community-change", lines.get(0).replace("T00", " at 00")))
                .hasSize(1);
    }

    @Test
    void anyNameSurvivesAndNoControlCharacterIsWrittenRaw() {
        List<String> names = List.of("a\"b\\c", "new\nline", "\u001b[2J", "\u009b\u007f\u202e", "Zoë 😀");
        Change change = new Change(1, 1500, ChangeType.CREATE, 1, List.of(), names, List.of(), 5, true);
        byte[] json = ChangeJson.write("g", change);
        assertThat(ChangeJson.parse(json).change()).isEqualTo(change);
        assertThat(json).asString(UTF_8).contains("Zoë 😀", "00:00:01.500Z").doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
    }

    @Test
    void membershipsFitTheirSchemaAndATombstoneIsNoise() {
        Membership border = new Membership("a/b", Role.BORDER, List.of(3L, 16L));
        String json = new String(MembershipJson.write("acme", border, 0), UTF_8);
        assertThat(json).isEqualTo("""
                {"graph":"acme","actor":"a/b","role":"BORDER","communities":[3,16],"time":"1970-01-01T00:00:00Z"}""");
        assertThat(MembershipJson.parse(json.getBytes(UTF_8))).isEqualTo(new MembershipJson.Parsed("acme", border, 0));
        assertThat(Schemas.violations("membership", json)).isEmpty();
        assertThat(Schemas.violations("membership", json.replace("BORDER", "CORE")))
                .hasSize(1);
        assertThat(MembershipJson.parseTombstone(MembershipJson.key("acme", "a/b"))
                        .membership())
                .isEqualTo(new Membership("a/b", Role.NOISE, List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{", "{\"graph\":7}"})
    void aForeignValueIsRefused(String json) {
        assertThatThrownBy(() -> ChangeJson.parse(json.getBytes(UTF_8))).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | {"source":"ann","target":"bob","time":"2001-05-07T09:30:00Z"}
            true  | {"source":7,"target":["bob","cy"],"time":989227800000,"count":2,"graph":"acme","other":[]}
            true  | {"source":"ann","target":"bob"}
            true  | {"watermark":"2001-05-08T00:00:00Z"}
            false | {"source":"ann"}
            false | {"source":" ","target":"bob"}
            false | {"source":"ann","target":[]}
            false | {"source":"ann","target":"bob","count":0}
            false | {"source":"ann","target":"bob","graph":"a/b"}
            false | {"watermark":true}
            """)
    void theInputSchemaAndTheServiceAgree(boolean valid, String json) {
        assertThat(Schemas.violations("interaction", json).isEmpty()).isEqualTo(valid);
        Decoded decoded = new EventDecoder(EventFormat.defaults()).decode(json.getBytes(UTF_8), 1);
        assertThat(decoded instanceof Decoded.Rejection).isEqualTo(!valid);
    }
}
