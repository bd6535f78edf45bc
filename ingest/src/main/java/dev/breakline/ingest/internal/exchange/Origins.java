package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Where a command's ticks come from: its arguments, sorted by kind. */
public record Origins(List<Listing> listings, List<Path> files) {
    public static Origins of(List<String> arguments) {
        Set<Listing> listings = new LinkedHashSet<>();
        List<Path> files = new ArrayList<>();
        for (String argument : arguments) {
            Listing.parse(argument).ifPresentOrElse(listings::add, () -> files.add(path(argument)));
        }
        return new Origins(List.copyOf(listings), List.copyOf(files));
    }

    private static Path path(String argument) {
        try {
            return Path.of(argument);
        } catch (InvalidPathException e) {
            throw new UsageException(Printable.quote(argument) + " cannot be the name of a file here", e);
        }
    }
}
