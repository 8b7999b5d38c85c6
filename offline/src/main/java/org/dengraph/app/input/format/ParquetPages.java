package org.dengraph.app.input.format;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.dengraph.app.input.source.RawFile;
import org.jspecify.annotations.Nullable;

/** Reads the pages of one column of one row group as they are needed, so that the heap never holds a whole row group. */
final class ParquetPages implements PageReader {
    private final ColumnMetaData column;
    private final InputStream in;
    private @Nullable PageHeader next;
    private @Nullable DictionaryPage dictionary;
    private long valuesLeft;

    ParquetPages(RawFile file, ColumnMetaData column) throws IOException {
        this.column = column;
        long start = column.getDictionary_page_offset() > 0
                ? Math.min(column.getDictionary_page_offset(), column.getData_page_offset())
                : column.getData_page_offset();
        in = new BufferedInputStream(file.storedFrom(start));
        valuesLeft = column.getNum_values();
        next = Util.readPageHeader(in);
        if (next.isSetDictionary_page_header()) {
            int entries = next.getDictionary_page_header().getNum_values();
            if (entries > next.getUncompressed_page_size()) {
                throw new IOException("a dictionary has more entries than bytes");
            }
            dictionary = new DictionaryPage(
                    unpack(next, 0, true),
                    entries,
                    encoding(next.getDictionary_page_header().getEncoding()));
            next = null;
        }
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return column.getNum_values();
    }

    @Override
    public @Nullable DataPage readPage() {
        try {
            while (valuesLeft > 0) {
                PageHeader header = next != null ? next : Util.readPageHeader(in);
                next = null;
                if (header.isSetData_page_header()) {
                    DataPageHeader page = header.getData_page_header();
                    valuesLeft -= page.getNum_values();
                    return new DataPageV1(
                            unpack(header, 0, true),
                            page.getNum_values(),
                            header.getUncompressed_page_size(),
                            null,
                            encoding(page.getRepetition_level_encoding()),
                            encoding(page.getDefinition_level_encoding()),
                            encoding(page.getEncoding()));
                }
                if (header.isSetData_page_header_v2()) {
                    DataPageHeaderV2 page = header.getData_page_header_v2();
                    valuesLeft -= page.getNum_values();
                    BytesInput repetitions = BytesInput.from(read(in, page.getRepetition_levels_byte_length()));
                    BytesInput definitions = BytesInput.from(read(in, page.getDefinition_levels_byte_length()));
                    return DataPageV2.uncompressed(
                            page.getNum_rows(),
                            page.getNum_nulls(),
                            page.getNum_values(),
                            repetitions,
                            definitions,
                            encoding(page.getEncoding()),
                            unpack(header, (int) (repetitions.size() + definitions.size()), page.isIs_compressed()),
                            null);
                }
                in.skipNBytes(header.getCompressed_page_size());
            }
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private BytesInput unpack(PageHeader header, int levelBytes, boolean isCompressed) throws IOException {
        InputStream packed = new ByteArrayInputStream(read(in, header.getCompressed_page_size() - levelBytes));
        try (InputStream plain = !isCompressed || packed.available() == 0
                ? packed
                : switch (column.getCodec()) {
                    case UNCOMPRESSED -> packed;
                    case SNAPPY -> new SnappyCompressorInputStream(packed, 1 << 16);
                    case GZIP -> new GZIPInputStream(packed);
                    case ZSTD -> new ZstdInputStream(packed);
                    case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
                    default ->
                        throw new IOException("its compression is " + column.getCodec()
                                + "; write it with snappy, zstd, gzip or lz4");
                }) {
            return BytesInput.from(read(plain, header.getUncompressed_page_size() - levelBytes));
        }
    }

    private static byte[] read(InputStream from, int length) throws IOException {
        if (length < 0 || length > Runtime.getRuntime().maxMemory() / 8) {
            throw new IOException("a page is larger than the limit of an eighth of the heap");
        }
        byte[] bytes = new byte[length];
        new DataInputStream(from).readFully(bytes);
        return bytes;
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
