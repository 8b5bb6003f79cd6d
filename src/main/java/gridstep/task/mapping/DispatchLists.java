package gridstep.task.mapping;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A dispatch as results list it. All is absent where there is none, and MVAr and setpoints are absent in DC. */
public record DispatchLists(
        @Nullable List<Double> mw,
        @Nullable List<Double> mvar,
        @Nullable List<Double> setpoints) {
    public static DispatchLists of(@Nullable Dispatch dispatch, NetworkModel model) {
        if (dispatch == null || !model.hasVoltages()) {
            return new DispatchLists(dispatch == null ? null : StateReports.list(dispatch.mw()), null, null);
        }
        return new DispatchLists(
                StateReports.list(dispatch.mw()),
                StateReports.list(dispatch.mvar()),
                StateReports.list(dispatch.setpoints()));
    }
}
