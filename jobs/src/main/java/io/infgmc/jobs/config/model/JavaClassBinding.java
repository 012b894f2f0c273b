package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.UserClass;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.ForwardModel;
import java.util.List;

/** {@code model.type} = the name of a user's class, whose constructor takes {@code model.parameters} or nothing. */
record JavaClassBinding(List<String> builtInTypes) implements Binding {
    private static final String PARAMETERS = "model.parameters";

    @Override
    public List<String> keys() {
        return List.of(PARAMETERS, Returns.KEY);
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        var named = new UserClass<>(values, ForwardModel.class, "model", Models.TYPE, PARAMETERS);
        ForwardModel model = named.make(builtInTypes);
        if (model.dimension() < 1 || model.outputs() < 1) {
            throw named.fault("has dimension() " + model.dimension() + " and outputs() " + model.outputs()
                    + ". Return at least 1 from each.");
        }
        if (model.unknowns().size() >= model.dimension()) {
            throw named.fault("has dimension() " + model.dimension() + " and "
                    + model.unknowns().size()
                    + " unknowns(). Count them in the dimension, after a field of at least one value.");
        }
        return model;
    }
}
