package dev.breakline.ingest.internal.field;

/**
 * What a name says of its column or field.
 *
 * @param tier 0 for the plainest names of the role, more for those to use only when there is no plainer one
 * @param place orders the names of one tier, so that the order of a message's fields never matters
 */
public record Meaning(Role role, int tier, int place) implements Comparable<Meaning> {
    /** The rank of a name that cannot be the price's. */
    public static final int NO_PRICE = Integer.MAX_VALUE;

    /**
     * Ranks this name as a candidate for the price, in a table or a message; the lowest wins.
     *
     * @param quoted whether a bid and an ask stand beside it, whose middle is a better price than a mere "value"
     */
    public int priceRank(boolean quoted) {
        boolean price = role == Role.PRICE || role == Role.CLOSE;
        return price && !(quoted && tier > 3) ? tier : NO_PRICE;
    }

    /** Whether it is the last trade's price, as a snapshot gives it beside the day's figures. */
    public boolean isLastPrice() {
        return role == Role.PRICE && tier == 1;
    }

    /** Whether it is the last trade's size, which a snapshot repeats until the next trade. */
    public boolean isLastSize() {
        return role == Role.SIZE && tier == 2;
    }

    /** Whether it is when a message was received, the time to take only if there is no other. */
    public boolean isTimeOfReceipt() {
        return role == Role.TIME && tier > 2;
    }

    @Override
    public int compareTo(Meaning other) {
        return tier == other.tier ? Integer.compare(place, other.place) : Integer.compare(tier, other.tier);
    }
}
