package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.schemas.Move;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;

/** What a basket makes of its members' bars. */
interface RowModel {
    /** Where its findings go. */
    interface Outlet {
        void result(SpecificRecord result);

        void toMember(MemberEvent event);

        /** Runs a refit, which says whether it succeeded. */
        void refit(BooleanSupplier refit);
    }

    void add(CrossSection row, Outlet out);

    /** Takes a member's bar that came after its row had been released. */
    default void addLate(Priced bar, Outlet out) {}

    /** Takes a member's move, to be written once its bar has come. Only a market is sent any. */
    default void hold(Move move) {}

    void save(SnapshotWriter out);
}
