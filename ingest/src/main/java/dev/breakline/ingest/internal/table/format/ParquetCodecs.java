package dev.breakline.ingest.internal.table.format;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks Parquet's pages, up to a limit. The library's own codecs need Hadoop for gzip, and know no limit. */
final class ParquetCodecs implements CompressionCodecFactory {
    private static final int MOST_PAGE_BYTES = 256 << 20;

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int length) throws IOException {
                if (length > MOST_PAGE_BYTES) {
                    throw new IOException("a page is past the limit of 256 MiB");
                }
                // A page of nothing but nulls may have no packed bytes at all, which no codec takes.
                return length == 0 ? BytesInput.empty() : BytesInput.from(unpack(codec, page.toInputStream(), length));
            }

            @Override
            public void decompress(ByteBuffer page, int packedLength, ByteBuffer out, int length) {
                throw new UnsupportedOperationException("pages are read on the heap");
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("only for reading");
    }

    @Override
    public void release() {}

    private static byte[] unpack(CompressionCodecName codec, InputStream page, int length) throws IOException {
        return switch (codec) {
            case UNCOMPRESSED -> page.readAllBytes();
            case SNAPPY -> block(new SnappyDecompressor(), page.readAllBytes(), length);
            case LZ4_RAW -> block(new Lz4Decompressor(), page.readAllBytes(), length);
            case GZIP -> stream(new GZIPInputStream(page), length);
            case ZSTD -> stream(new ZstdCompressorInputStream(page), length);
            default -> throw new IOException(codec + " is not snappy, gzip, zstd or raw LZ4");
        };
    }

    private static byte[] block(Decompressor codec, byte[] packed, int length) {
        byte[] bytes = new byte[length];
        codec.decompress(packed, 0, packed.length, bytes, 0, length);
        return bytes;
    }

    private static byte[] stream(InputStream unpacking, int length) throws IOException {
        try (unpacking) {
            return unpacking.readNBytes(length);
        }
    }
}
