package dev.breakline.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each release leaves a folder under released/, which is never edited. */
class ReleasedRecordsTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    static Stream<Arguments> released() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASED)) {
            List<Path> releases = folders.toList();
            return releases.stream()
                    .flatMap(release -> Samples.all().stream()
                            .filter(sample -> Files.exists(file(release, sample, ".avsc")))
                            .map(sample -> Arguments.of(release, sample)));
        }
    }

    /** A message names its schema by this fingerprint, and a released reader knows no other. */
    @ParameterizedTest
    @MethodSource("released")
    void aReleasedSchemaKeepsItsFingerprint(Path release, SpecificRecord sample) throws IOException {
        assertThat(SchemaNormalization.parsingFingerprint64(sample.getSchema()))
                .as(
                        "%s is frozen: put what is new in a new record",
                        sample.getSchema().getName())
                .isEqualTo(SchemaNormalization.parsingFingerprint64(schema(release, sample)));
    }

    /** The fingerprint leaves out logical types and defaults, which also decide what a message means. */
    @ParameterizedTest
    @MethodSource("released")
    void onlyTheDocumentationOfAReleasedSchemaChanges(Path release, SpecificRecord sample) throws IOException {
        assertThat(undocumented(sample.getSchema())).isEqualTo(undocumented(schema(release, sample)));
    }

    @ParameterizedTest
    @MethodSource("released")
    void aStoredMessageStillOpens(Path release, SpecificRecord sample) throws IOException {
        Schemas.trust();
        var decoder = new BinaryMessageDecoder<SpecificRecord>(
                SpecificData.getForClass(sample.getClass()), sample.getSchema());
        decoder.addSchema(schema(release, sample));
        assertThat(decoder.decode(Files.readAllBytes(file(release, sample, ".bin"))))
                .isEqualTo(sample);
    }

    @ParameterizedTest
    @MethodSource("released")
    void storedJsonStillOpens(Path release, SpecificRecord sample) throws IOException {
        assertThat(RecordJson.read(Files.readString(file(release, sample, ".json")), sample.getClass()))
                .isEqualTo(sample);
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.schemas.Samples#all")
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesRecords(SpecificRecord sample) throws IOException {
        Path release = Files.createDirectories(RELEASED.resolve(System.getProperty("release")));
        Files.copy(file(Path.of("src/main/avro"), sample, ".avsc"), file(release, sample, ".avsc"));
        Files.writeString(file(release, sample, ".json"), RecordJson.write(sample) + "\n");
        try (OutputStream out = Files.newOutputStream(file(release, sample, ".bin"))) {
            new BinaryMessageEncoder<>(SpecificData.getForClass(sample.getClass()), sample.getSchema())
                    .encode(sample, out);
        }
        aStoredMessageStillOpens(release, sample);
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.schemas.Samples#all")
    void everyFieldIsDocumented(SpecificRecord sample) {
        assertDocumented(sample.getSchema());
    }

    /** A reader in another language is given one file. */
    @ParameterizedTest
    @MethodSource("dev.breakline.schemas.Samples#all")
    void everySchemasFileStandsAlone(SpecificRecord sample) throws IOException {
        assertThat(undocumented(schema(Path.of("src/main/avro"), sample))).isEqualTo(undocumented(sample.getSchema()));
    }

    @Test
    void everyEnumSinceTheFirstReleaseHasADefault() {
        assertThat(List.of(Flash.getClassSchema(), Move.getClassSchema(), Turn.getClassSchema()))
                .flatMap(Schema::getFields)
                .map(Schema.Field::schema)
                .filteredOn(type -> type.getType() == Schema.Type.ENUM)
                .isNotEmpty()
                .allSatisfy(type -> assertThat(type.getEnumDefault()).isNotNull());
    }

    private static void assertDocumented(Schema record) {
        for (Schema.Field field : record.getFields()) {
            assertThat(field.doc()).as(field.name()).isNotBlank();
            if (field.schema().getType() == Schema.Type.ARRAY) {
                assertDocumented(field.schema().getElementType());
            }
        }
    }

    private static JsonNode undocumented(Schema schema) throws IOException {
        // The code generator marks each string as a Java String.
        String text = schema.toString().replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"");
        JsonNode tree = new ObjectMapper().readTree(text);
        for (List<JsonNode> documented = tree.findParents("doc");
                !documented.isEmpty();
                documented = tree.findParents("doc")) {
            documented.forEach(node -> ((ObjectNode) node).remove("doc"));
        }
        return tree;
    }

    private static Schema schema(Path release, SpecificRecord sample) throws IOException {
        return new Schema.Parser().parse(file(release, sample, ".avsc").toFile());
    }

    private static Path file(Path release, SpecificRecord sample, String ending) {
        return release.resolve(sample.getSchema().getName() + ending);
    }
}
