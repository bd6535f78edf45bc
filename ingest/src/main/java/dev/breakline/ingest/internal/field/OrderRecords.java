package dev.breakline.ingest.internal.field;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;

/** Records with an {@code rtype}, as Databento writes them: orders among the trades, and prices in billionths. */
public final class OrderRecords {
    private static final BigDecimal BILLIONTH = new BigDecimal("1e-9");

    private static final Set<String> ORDER_ACTIONS = Set.of("A", "C", "M", "R", "F", "N");
    private static final String NO_PRICE = Long.toString(Long.MAX_VALUE);
    private static final Pattern BILLIONTHS = Pattern.compile("-?\\d{6,}");

    private OrderRecords() {}

    /** Whether an {@code action} adds, cancels, changes or fills an order, where T would be the trade itself. */
    public static boolean isOrderAction(String action) {
        return ORDER_ACTIONS.contains(action);
    }

    /** The price as a decimal number, or empty if it is the mark for no price. */
    public static String decimalPrice(String text) {
        if (text.equals(NO_PRICE)) {
            return "";
        }
        boolean whole =
                text.length() <= NO_PRICE.length() && BILLIONTHS.matcher(text).matches();
        return whole ? new BigDecimal(text).multiply(BILLIONTH).toPlainString() : text;
    }
}
