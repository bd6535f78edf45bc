package dev.breakline.ingest.internal.field;

/**
 * What a name says of its column or field.
 *
 * @param tier 0 for the plainest names of the role, more for those to use only when there is no plainer one
 * @param place orders the names of one tier, so that the order of a message's fields never matters
 */
public record Meaning(Role role, int tier, int place) implements Comparable<Meaning> {
    @Override
    public int compareTo(Meaning other) {
        return tier == other.tier ? Integer.compare(place, other.place) : Integer.compare(tier, other.tier);
    }
}
