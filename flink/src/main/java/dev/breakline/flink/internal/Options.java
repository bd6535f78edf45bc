package dev.breakline.flink.internal;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import picocli.CommandLine.ParameterException;

/** The job's options, as far as they concern one symbol at a time. */
public final class Options {
    private Options() {}

    public static JobSettings parse(String... options) {
        JobSettings settings;
        try {
            settings = JobOptions.parse(options);
        } catch (ParameterException | UsageException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        if (!settings.baskets().isEmpty()) {
            throw new IllegalArgumentException("--market, --group, --spread and --ratio need Breakline's own job");
        }
        return settings;
    }

    /** Reads options that are parted by spaces, except within double quotes. */
    public static JobSettings parseLine(String line) {
        return parse(new StringTokenizer(line)
                .setQuoteMatcher(StringMatcherFactory.INSTANCE.doubleQuoteMatcher())
                .getTokenArray());
    }
}
