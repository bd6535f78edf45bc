package dev.breakline.topics.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.MessageRules;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.RejectReason;
import dev.breakline.topics.internal.ResultKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
    private static final Tick TICK = Tick.trade("ÖL", 1_700_000_000_123_456L, -37.63, 2, "ticks", 3, 42);
    private static final String THEIR_SCHEMA = """
            {"type": "record", "name": "Trade", "fields": [
              {"name": "venue", "type": "string"}, {"name": "ts", "type": "long"},
              {"name": "wert", "type": "double"}, {"name": "qty", "type": "int"}]}""";

    @AutoClose
    private final RegistryStandIn registry = new RegistryStandIn();

    FormatsTest() throws IOException {}

    @ParameterizedTest
    @EnumSource
    void aResultSurvivesEachFormat(Format format) throws UndecodableException {
        var encoding = new RecordEncoding(format, registry.address());
        var bar = new Bar("A", Instant.EPOCH, Instant.ofEpochSecond(60), 1.0, 2.0, 0.5, 1.5, 9.0, 3L, false);
        byte[] message = new RecordEncoder(encoding, "p.bars", bar.getSchema()).encode(bar);
        assertThat(new RecordDecoder(encoding, Bar.class, bar.getSchema()).decode(message))
                .isEqualTo(bar);
        assertThat(registry.subjects)
                .isEqualTo(
                        format == Format.AVRO_CONFLUENT ? List.of("POST /subjects/p.bars-value/versions") : List.of());
    }

    @ParameterizedTest
    @EnumSource
    void aResultReadInAnotherFormatNamesItsOwn(Format written) {
        var bar = new Bar("A", Instant.EPOCH, Instant.ofEpochSecond(60), 1.0, 2.0, 0.5, 1.5, 9.0, 3L, false);
        byte[] message = new RecordEncoder(new RecordEncoding(written, registry.address()), "p.bars", bar.getSchema())
                .encode(bar);
        for (Format read : EnumSet.complementOf(EnumSet.of(written))) {
            var decoder = new RecordDecoder(new RecordEncoding(read, registry.address()), Bar.class, bar.getSchema());
            assertThatThrownBy(() -> decoder.decode(message)).hasMessageEndingWith("--output-format " + written);
        }
    }

    @Test
    void theDefaultIsAvrosOwnSingleObjectEncoding() throws IOException {
        assertThat(encode(RecordEncoding.DEFAULT))
                .isEqualTo(TICK.toRecord().toByteBuffer().array());
        var row = new Tick("A", -1, 2, 0, 1.5, Double.NaN, -0.0, "ticks", 3, 42).toRecord();
        assertThat(new RecordEncoder(RecordEncoding.DEFAULT, "ticks", row.getSchema()).encode(row))
                .isEqualTo(row.toByteBuffer().array());
    }

    /** A changed schema has a new fingerprint, so the decoders must then be given the released ones too. */
    @Test
    void theMessagesOfEveryReleaseAreStillDecoded() throws Exception {
        try (Stream<Path> releases = Files.list(Path.of("../schemas/src/test/resources/released"))) {
            for (Path release : releases.toList()) {
                byte[] tick = Files.readAllBytes(release.resolve("Tick.bin"));
                assertThat(decode(new TickDecoder(TickLayout.DEFAULT), tick))
                        .singleElement()
                        .isInstanceOf(Tick.class);
                for (ResultKind kind : ResultKind.values()) {
                    String name = kind.schema().getName();
                    if (!Files.exists(release.resolve(name + ".avsc"))) {
                        continue; // newer than that release
                    }
                    var decoder = new RecordDecoder(RecordEncoding.DEFAULT, kind.type(), kind.schema());
                    assertThat(decoder.decode(Files.readAllBytes(release.resolve(name + ".bin"))))
                            .isEqualTo(RecordJson.read(Files.readString(release.resolve(name + ".json")), kind.type()));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCorruptMessageNeverHarmsTheNextGoodOne(Format format) {
        var encoding = new RecordEncoding(format, registry.address());
        var decoder = new TickDecoder(new TickLayout(encoding, null, MessageRules.of(Map.of())));
        byte[] good = encode(encoding);
        var random = new Random(1);
        for (int i = 0; i < 500; i++) {
            byte[] bad = Arrays.copyOf(good, random.nextInt(good.length + 4));
            for (int flips = random.nextInt(4); flips > 0 && bad.length > 5; flips--) {
                bad[5 + random.nextInt(bad.length - 5)] = (byte) random.nextInt();
            }
            assertThat(decode(decoder, bad)).hasSize(1);
            assertThat(decode(decoder, good)).containsExactly(TICK);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anUndecodableMessageIsRejectedWithItsPlaceAndPayload(Format format) {
        var decoder = new TickDecoder(
                new TickLayout(new RecordEncoding(format, registry.address()), null, MessageRules.of(Map.of())));
        var reject = ((Refused) decode(decoder, new byte[] {0, 0, 0, 0, 9, -1}).get(0)).reject();
        assertThat(reject.getReason()).isEqualTo(RejectReason.UNDECODABLE);
        assertThat(List.of(reject.getSource(), reject.getPartition(), reject.getOffset()))
                .isEqualTo(List.of("ticks", 3, 42L));
        assertThat(reject.getPayload()).isEqualTo("base64:AAAAAAn/");
        assertThat(decode(decoder, null)).singleElement().isInstanceOf(Refused.class);
        assertThat(decode(decoder, "{\"hello\":1}".getBytes(UTF_8)))
                .singleElement()
                .isInstanceOf(Refused.class);
    }

    @ParameterizedTest
    @EnumSource(names = "JSON", mode = EnumSource.Mode.EXCLUDE)
    void aUsersOwnSchemaIsMappedByFieldNamesWithTheKeyAsItsSymbol(Format format) throws IOException {
        var encoding = new RecordEncoding(format, registry.address());
        Schema theirs = new Schema.Parser().parse(THEIR_SCHEMA);
        var message = new ByteArrayOutputStream();
        message.write(Framing.of(encoding, List.of(theirs)).header("ticks", theirs));
        int headerLength = message.size();
        var avro = EncoderFactory.get().directBinaryEncoder(message, null);
        avro.writeString("XNYS");
        avro.writeLong(1_700_000_000_123L);
        avro.writeDouble(9.5);
        avro.writeInt(4);
        String given = format == Format.AVRO_CONFLUENT ? null : THEIR_SCHEMA;
        var decoder = new TickDecoder(new TickLayout(encoding, given, MessageRules.of(Map.of(Role.PRICE, "wert"))));
        assertThat(decode(decoder, message.toByteArray()))
                .containsExactly(Tick.trade("KEY", 1_700_000_000_123_000L, 9.5, 4, "ticks", 3, 42));

        byte[] claimsGigabytes = message.toByteArray();
        System.arraycopy(new byte[] {-32, -1, -1, -1, 15}, 0, claimsGigabytes, headerLength, 5);
        assertThat(decode(decoder, claimsGigabytes)).singleElement().isInstanceOf(Refused.class);
    }

    @Test
    void referencesAreResolvedThroughUnionsAndSharedTypes() throws IOException {
        String venue = "venues/v 1";
        registry.add(venue, """
                {"type": "enum", "name": "Venue", "symbols": ["XNYS"]}""");
        registry.add("Trade", THEIR_SCHEMA.replace("\"string\"", "\"Venue\""), venue);
        registry.add("Halt", """
                {"type": "record", "name": "Halt", "fields": [{"name": "at", "type": "Venue", "default": 0}]}""", venue);
        int id = registry.add("ticks-value", "[\"Halt\", \"Trade\"]", "Halt", "Trade");
        var message = new ByteArrayOutputStream();
        message.write(ByteBuffer.allocate(5).putInt(1, id).array());
        var avro = EncoderFactory.get().directBinaryEncoder(message, null);
        avro.writeIndex(1);
        avro.writeEnum(0);
        avro.writeLong(1_700_000_000_123L);
        avro.writeDouble(9.5);
        avro.writeInt(4);
        var encoding = new RecordEncoding(Format.AVRO_CONFLUENT, registry.address());
        var decoder = new TickDecoder(new TickLayout(encoding, null, MessageRules.of(Map.of(Role.PRICE, "wert"))));

        assertThat(decode(decoder, message.toByteArray()))
                .containsExactly(Tick.trade("KEY", 1_700_000_000_123_000L, 9.5, 4, "ticks", 3, 42));
    }

    @Test
    void aSchemaThatCanNeverBeReadRejectsItsMessagesRatherThanFailingTheJob() {
        var encoding = new RecordEncoding(Format.AVRO_CONFLUENT, registry.address());
        var decoder = new TickDecoder(new TickLayout(encoding, null, MessageRules.of(Map.of())));
        for (int id : List.of(
                registry.add("dangling", "[\"Gone\"]", "Gone"),
                registry.add("undeclared", "[\"Gone\"]"),
                registry.add("circle", "[\"circle\"]", "circle"),
                registry.add("garbled", "{"))) {
            assertThat(decode(decoder, ByteBuffer.allocate(6).putInt(1, id).array()))
                    .singleElement()
                    .isInstanceOf(Refused.class);
        }
    }

    @Test
    void aRegistryInTroubleFailsTheJobRatherThanRejectingGoodTicks() {
        var encoding = new RecordEncoding(Format.AVRO_CONFLUENT, registry.address());
        var decoder = new TickDecoder(new TickLayout(encoding, null, MessageRules.of(Map.of())));
        byte[] message = encode(encoding);
        registry.broken = true;
        assertThatThrownBy(() -> decode(decoder, message))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("datastore");
        registry.broken = false;
        assertThat(decode(decoder, message)).containsExactly(TICK);
    }

    private static byte[] encode(RecordEncoding encoding) {
        return new RecordEncoder(encoding, "ticks", TICK.toRecord().getSchema()).encode(TICK.toRecord());
    }

    private static List<Arrival> decode(TickDecoder decoder, byte[] value) {
        List<Arrival> arrivals = new ArrayList<>();
        decoder.decode(new ConsumerRecord<>("ticks", 3, 42, "KEY".getBytes(UTF_8), value), arrivals::add);
        return arrivals;
    }
}
