package dev.breakline.ingest.internal.option;

import dev.breakline.core.internal.common.ZoneIds;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.MessageRules;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Epochs;
import dev.breakline.ingest.internal.value.Numbers;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What the user says outright about a file. Whatever is left unsaid is worked out from the file. */
public final class ReadOptions {
    /** In place of a column, says that the file has none for the role. */
    public static final String NONE = "none";

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = ZoneIds.class,
            description = "The zone of times that name none, such as America/New_York. Default: the file's, or UTC.")
    @Nullable
    public ZoneId zone;

    @Option(
            names = "--symbol",
            paramLabel = "NAME",
            description = "The symbol of rows that name none. Default: the file's name.")
    @Nullable
    public String symbol;

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            description =
                    "The column of the time. A COLUMN is a name, a number from 1, a path such as data.p, or none.")
    private @Nullable String timeColumn;

    @Option(
            names = "--date-column",
            paramLabel = "COLUMN",
            description = "The column of the date, if it is apart from the time of day.")
    private @Nullable String dateColumn;

    @Option(
            names = "--symbol-column",
            paramLabel = "COLUMN",
            description = "The column of the symbol, or several between commas, such as base,quote.")
    private @Nullable String symbolColumn;

    @Option(
            names = "--price-column",
            paramLabel = "COLUMN",
            description = "The column of the price, or of a bar's close.")
    private @Nullable String priceColumn;

    @Option(names = "--size-column", paramLabel = "COLUMN", description = "The column of the size or volume.")
    private @Nullable String sizeColumn;

    @Option(
            names = "--bid-column",
            paramLabel = "COLUMN",
            description = "The column of the bid; the price is then the middle of the quote.")
    private @Nullable String bidColumn;

    @Option(names = "--ask-column", paramLabel = "COLUMN", description = "The column of the ask.")
    private @Nullable String askColumn;

    @Option(names = "--open-column", paramLabel = "COLUMN", description = "The column of a bar's open.")
    private @Nullable String openColumn;

    @Option(names = "--high-column", paramLabel = "COLUMN", description = "The column of a bar's high.")
    private @Nullable String highColumn;

    @Option(names = "--low-column", paramLabel = "COLUMN", description = "The column of a bar's low.")
    private @Nullable String lowColumn;

    @Option(
            names = "--header",
            paramLabel = "NAME",
            split = ",",
            description =
                    "The names of a table's columns in order, such as time,-,price,size, in place of any that it has.")
    public List<String> header = new ArrayList<>();

    @Option(
            names = "--skip-lines",
            paramLabel = "COUNT",
            description = "The lines to pass over at the top of each file.")
    public int skipLines;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=A|B",
            description = "Read only a table's rows with one of these values in the column.")
    public Map<String, String> where = new LinkedHashMap<>();

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description =
                    "seconds, millis, micros, nanos, excel, excel1904, years, or a pattern such as 'dd.MM.yyyy HH:mm'.")
    @Nullable
    public String timeFormat;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of the parts of a date such as 01/02/03.")
    public DateOrder dateOrder = DateOrder.AUTO;

    @Option(
            names = "--date",
            paramLabel = "YYYY-MM-DD",
            description = "The date of a table that has only times of day, or seconds after midnight.")
    @Nullable
    public LocalDate date;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "What stands before a number's fraction.")
    public DecimalMark decimalMark = DecimalMark.AUTO;

    @Option(
            names = "--price-fraction",
            paramLabel = "PARTS",
            description = "For a table with prices such as 110'295 or 110-29+, the parts of a point: 32, 64 or 8. With"
                    + " 1, an apostrophe groups thousands.")
    @Nullable
    public Integer priceFraction;

    @Option(
            names = "--price-scale",
            paramLabel = "FACTOR",
            converter = Factors.class,
            description = "Multiplies prices, such as 0.01 for cents.")
    @Nullable
    public BigDecimal priceScale;

    @Option(
            names = "--delimiter",
            paramLabel = "CHARACTER",
            description = "What separates columns: a character, tab, space or none.")
    @Nullable
    public String delimiter;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a file that marks none, such as windows-1251.")
    @Nullable
    public Charset encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            split = ",",
            description = "A workbook's sheet; several are a symbol each. Default: the one that holds prices.")
    public List<String> sheets = new ArrayList<>();

    @Option(
            names = "--keep-all",
            description = "Keep repeated rows, cancelled trades, and the prices of -1 or 0 that seem to mean none.")
    public boolean keepAll;

    /** The columns or fields that the user gave for roles. */
    public Map<Role, String> columns() {
        Map<Role, String> columns = new EnumMap<>(Role.class);
        BiConsumer<Role, @Nullable String> state = (role, column) -> columns.compute(role, (key, old) -> column);
        state.accept(Role.TIME, timeColumn);
        state.accept(Role.DATE, dateColumn);
        state.accept(Role.SYMBOL, symbolColumn);
        state.accept(Role.PRICE, priceColumn);
        state.accept(Role.SIZE, sizeColumn);
        state.accept(Role.BID, bidColumn);
        state.accept(Role.ASK, askColumn);
        state.accept(Role.OPEN, openColumn);
        state.accept(Role.HIGH, highColumn);
        state.accept(Role.LOW, lowColumn);
        return columns;
    }

    /** These options as they apply to JSON messages and Avro records. */
    public MessageRules messageRules() {
        return new MessageRules(columns(), zone, dateOrder, timeFormat, decimalMark);
    }

    /** Whether {@code --time-format} is a pattern for a time of day, which is to follow {@code --date}. */
    public boolean hasClockPattern() {
        return date != null && timeFormat != null && !Epochs.UNITS.contains(timeFormat);
    }

    /** The stated format, of the date too where {@code --date} gives that. */
    @Nullable
    public String wholeTimeFormat() {
        return hasClockPattern() ? "uuuu-MM-dd " + timeFormat : timeFormat;
    }

    static final class Factors implements ITypeConverter<BigDecimal> {
        @Override
        public BigDecimal convert(String text) {
            double factor = Numbers.parse(text, DecimalMark.AUTO);
            if (!(factor > 0)) {
                throw new TypeConversionException("'" + text + "' is not a number above 0");
            }
            return BigDecimal.valueOf(factor);
        }
    }
}
