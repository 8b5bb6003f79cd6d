package gridstep.format.exchange;

import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.ieeecdf.converter.IeeeCdfImporter;
import com.powsybl.ieeecdf.model.IeeeCdfBranch;
import com.powsybl.ieeecdf.model.IeeeCdfBus;
import com.powsybl.ieeecdf.model.IeeeCdfModel;
import com.powsybl.ieeecdf.model.IeeeCdfReader;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import gridstep.format.iidm.ImportedNetwork;
import gridstep.format.iidm.ImportedNetwork.BusNumber;
import gridstep.format.iidm.Omissions;
import gridstep.format.iidm.Ratings;
import gridstep.grid.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/** Reads the IEEE Common Data Format, with the ratings and the numbers that PowSyBl's converter drops. */
final class CdfReader {
    private final Network network;
    private final Omissions omissions = new Omissions();
    private final Map<String, BusNumber> numbers = new HashMap<>();
    private final Set<String> ratedBranches = new HashSet<>();

    private CdfReader(Network network) {
        this.network = network;
    }

    static ImportedNetwork read(String file) throws IOException {
        // PowSyBl would refuse a title's date that is written in another way, and nothing depends on it.
        String text = file.replaceFirst("\\A.{9}", " 01/01/00");
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource("case");
        // One byte for each column, whatever the platform's encoding, in which PowSyBl reads it.
        source.putData("case.txt", text.getBytes(StandardCharsets.US_ASCII));
        CdfReader reader =
                new CdfReader(new IeeeCdfImporter().importData(source, NetworkFactory.findDefault(), new Properties()));
        IeeeCdfModel model = new IeeeCdfReader().read(new BufferedReader(new StringReader(text)));
        if (model.getBranches().isEmpty()) {
            throw new InputException("it is IEEE CDF, but ends before its branch data does.");
        }
        model.getBuses().forEach(reader::completeBus);
        model.getBranches().forEach(reader::completeBranch);
        return new ImportedNetwork(
                reader.network, model.getTitle().getMvaBase(), reader.numbers, reader.omissions.notices());
    }

    private void completeBus(IeeeCdfBus row) {
        var bus = network.getBusBreakerView().getBus("B" + row.getNumber());
        numbers.put(bus.getId(), new BusNumber(row.getNumber(), row.getAreaNumber()));
        String name = "bus " + row.getNumber();
        if (row.getType() == IeeeCdfBus.Type.UNREGULATED
                && (row.getActiveGeneration() != 0 || row.getReactiveGeneration() != 0)) {
            bus.getVoltageLevel()
                    .newLoad()
                    .setId(bus.getId() + "-G")
                    .setBus(bus.getId())
                    .setP0(-row.getActiveGeneration())
                    .setQ0(-row.getReactiveGeneration())
                    .add();
            omissions.add("Generation on a load bus counts as a negative load", name);
        }
        if (row.getShuntConductance() != 0) {
            omissions.add("The conductance of bus shunts is left out", name);
        }
        if (row.getRemoteControlledBusNumber() != 0 && row.getRemoteControlledBusNumber() != row.getNumber()) {
            omissions.add("Generators hold the voltage of their own bus, and not of the remote one", name);
        }
    }

    private void completeBranch(IeeeCdfBranch row) {
        boolean transformer = row.getType() != null
                && (row.getType() != IeeeCdfBranch.Type.TRANSMISSION_LINE || row.getFinalTurnsRatio() != 0);
        String ends = (transformer ? "T" : "L") + row.getTapBusNumber() + "-" + row.getzBusNumber() + "-";
        // The converter takes the first circuit number that is free.
        int circuit = row.getCircuit();
        while (!ratedBranches.add(ends + circuit)) {
            circuit++;
        }
        var branch = network.getBranch(ends + circuit);
        Ratings.write(
                branch::getOrCreateSelectedOperationalLimitsGroup1,
                branch.getTerminal1(),
                row.getRating1(),
                row.getRating3(),
                false);
    }
}
