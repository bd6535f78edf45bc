package dev.breakline.ingest.internal.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.schemas.RejectReason;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    private static final long NEW_YEAR = 1_704_067_200_000_000L;

    private final MessageSearch search = new MessageSearch(MessageRules.of(Map.of()), false);

    @Test
    void takesTheKeyAsSymbolOnlyWhereTheMessageHasNone() {
        assertThat(parse("{'time':1704067200,'price':'1.5'}").ticks()).containsExactly(tick("key", NEW_YEAR, 1.5, 0));
        assertThat(parse("{'time':1704067200,'price':1.5,'sym':'AB'}").ticks())
                .containsExactly(tick("AB", NEW_YEAR, 1.5, 0));
    }

    @Test
    void tellsHeartbeatsFromMissingPrices() {
        assertThat(parse("{'type':'heartbeat','time':1704067200}").isNoTick()).isTrue();
        assertThat(parse("{'time':1704067200,'bid':0,'ask':2}")).isEqualTo(new MessageContent(List.of(), List.of(), 1));
    }

    @Test
    void countsNoVolumeForATickerThatRepeatsATrade() {
        assertThat(parse("{'type':'ticker','time':1704067200,'price':1.5,'last_size':3}")
                        .ticks())
                .containsExactly(tick("key", NEW_YEAR, 1.5, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'time':1704067200,'price':1              | UNDECODABLE
            {'type':'trade','time':1704067200}        | UNDECODABLE
            17                                        | UNDECODABLE
            {'time':1704067200,'price':1,'symbol':''} | BAD_SYMBOL
            {'time':1704067200,'price':'one'}         | BAD_PRICE
            {'time':1704067200,'price':1e999}         | BAD_PRICE
            {'time':1704067200,'price':1,'size':-1}   | BAD_SIZE
            {'time':'soon','price':1}                 | BAD_TIME
            {'price':1}                               | BAD_TIME
            """)
    void namesTheFault(String message, RejectReason reason) {
        assertThat(parse(message).faults()).extracting(Fault::reason).containsExactly(reason);
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        assertThat(parse("[".repeat(100_000)).faults().get(0).detail()).contains("nesting");
        assertThat(parse(" ".repeat(InputLimits.RECORD_BYTES + 1))
                        .faults()
                        .get(0)
                        .detail())
                .contains("longer than the limit");
    }

    @Test
    void readsAUsersOwnAvroSchema() {
        Schema schema = new Schema.Parser().parse("""
                {"type": "record", "name": "Fill", "fields": [
                  {"name": "ticker", "type": ["null", "string"]},
                  {"name": "at", "type": {"type": "long", "logicalType": "timestamp-millis"}},
                  {"name": "deal", "type": {"type": "record", "name": "Deal", "fields": [
                    {"name": "px", "type": {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 2}},
                    {"name": "qty", "type": "float"}]}}]}
                """);
        var deal = new GenericData.Record(schema.getField("deal").schema());
        deal.put("px", ByteBuffer.wrap(BigInteger.valueOf(12_345).toByteArray()));
        deal.put("qty", 1.1f);
        var fill = new GenericData.Record(schema);
        fill.put("ticker", "AB");
        fill.put("at", 1000L);
        fill.put("deal", deal);

        MessageContent outcome =
                new MessageSearch(MessageRules.of(Map.of(Role.TIME, "at")), false).read(AvroTree.of(fill), null, null);

        assertThat(outcome.ticks()).containsExactly(tick("AB", 1_000_000, 123.45, 1.1));
    }

    private MessageContent parse(String message) {
        return parse(message, "key");
    }

    private MessageContent parse(String message, @Nullable String key) {
        return search.read(
                JsonDecoder.OF_TOPICS.decode(message.replace('\'', '"').getBytes(StandardCharsets.UTF_8)), key, null);
    }

    private static ParsedTick tick(String symbol, long time, double price, double size) {
        return new ParsedTick(symbol, time, price, size, Double.NaN, Double.NaN, Double.NaN, null);
    }
}
