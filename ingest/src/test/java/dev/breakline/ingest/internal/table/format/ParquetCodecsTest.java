package dev.breakline.ingest.internal.table.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParquetCodecsTest {

    @ParameterizedTest
    @EnumSource(names = {"SNAPPY", "GZIP", "ZSTD", "LZ4_RAW"})
    void aPageOfNullsNeedsNoPackedBytes(CompressionCodecName codec) throws IOException {
        BytesInput page = new ParquetCodecs().getDecompressor(codec).decompress(BytesInput.empty(), 0);

        assertThat(page.size()).isZero();
    }
}
