package dev.breakline.core.internal.common;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Times in options: an ISO 8601 date, or date and time, in UTC unless it has an offset. */
public final class Instants implements ITypeConverter<Instant> {
    @Override
    public Instant convert(String text) {
        String time = text.strip().replace(' ', 'T');
        try {
            if (!time.contains("T")) {
                return LocalDate.parse(time).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            return time.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(time).toInstant()
                    : LocalDateTime.parse(time).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw new TypeConversionException(
                    "'" + text + "' is not a time such as 2024-03-01 or 2024-03-01T14:30:00Z");
        }
    }
}
