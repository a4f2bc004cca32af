package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.ModelTemplate;
import org.gtkriging.variogram.Parameter;
import org.gtkriging.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Turns the models that a user wrote into one list of components. Structures of different models that can be the same
 * are the same, and a model that is {@code auto} has a free sill in every component.
 */
final class Templates {
    private Templates() {}

    /** The components; none if every model is {@code auto}. */
    static List<Component> of(FitRequest request, int variables, Frame frame, Warnings warnings) {
        List<ModelTemplate> models = variables == 1
                ? List.of(request.model())
                : List.of(request.model(), request.secondaryModel(), request.crossModel());
        List<Structure> forms = new ArrayList<>();
        List<double[]> sills = new ArrayList<>();
        for (int m = 0; m < models.size(); m++) {
            List<Integer> taken = new ArrayList<>();
            for (Structure structure : models.get(m).structuresIn(frame, warnings)) {
                int at = place(structure.with(Parameter.SILL, 1), forms, taken);
                if (at == sills.size()) {
                    sills.add(unwrittenSills(models));
                }
                sills.get(at)[m] = structure.sill();
                taken.add(at);
            }
        }
        boolean autoDirect =
                variables > 1 && (models.get(0).isAuto() || models.get(1).isAuto());
        if (autoDirect && !forms.isEmpty() && !forms.contains(Structure.nugget(1))) {
            forms.add(0, Structure.nugget(1));
            sills.add(0, unwrittenSills(models));
        }
        List<Component> components = new ArrayList<>();
        for (int c = 0; c < forms.size(); c++) {
            double[] sill = sills.get(c);
            components.add(requireValid(new Component(forms.get(c), sill[0], sill[1], sill[2])));
        }
        return components;
    }

    private static double[] unwrittenSills(List<ModelTemplate> models) {
        double[] sills = new double[3];
        for (int m = 0; m < models.size(); m++) {
            sills[m] = models.get(m).isAuto() ? Double.NaN : 0;
        }
        return sills;
    }

    /** Merges a form into the first one not yet taken that agrees with it, or else appends it. */
    private static int place(Structure form, List<Structure> forms, List<Integer> taken) {
        for (int at = 0; at < forms.size(); at++) {
            Structure merged = taken.contains(at) ? null : merged(forms.get(at), form);
            if (merged != null) {
                forms.set(at, merged);
                return at;
            }
        }
        forms.add(form);
        return forms.size() - 1;
    }

    private static @Nullable Structure merged(Structure first, Structure second) {
        Structure merged = first;
        for (Parameter parameter : Parameter.values()) {
            double value = second.get(parameter);
            if (Double.isNaN(first.get(parameter))) {
                merged = merged.with(parameter, value);
            } else if (!Double.isNaN(value) && value != first.get(parameter)) {
                return null;
            }
        }
        return first.family() == second.family() ? merged : null;
    }

    private static Component requireValid(Component component) {
        boolean absent = component.primary() == 0 || component.secondary() == 0;
        double most = absent ? 0 : Math.sqrt(component.primary()) * Math.sqrt(component.secondary());
        if (Math.abs(component.cross()) > most * (1 + 1e-12)) {
            Family family = component.family();
            throw new Refusal("The cross-model is not valid: its " + family.text() + " has a "
                    + family.nameOf(Parameter.SILL) + " of " + Numbers.exact(component.cross()) + ", "
                    + (absent
                            ? "but --model and --secondary-model do not both have that structure, with the same range"
                                    + " and shape. Give all three the same structures"
                            : "and may be at most " + Numbers.brief(most) + " in size, the root of the product of"
                                    + " those in --model and --secondary-model. Lower it")
                    + ", or leave out --cross-model to have it fitted.");
        }
        return component;
    }
}
