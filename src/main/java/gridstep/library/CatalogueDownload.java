package gridstep.library;

import gridstep.storage.Refusal;
import gridstep.storage.Sha256;
import java.io.IOException;
import java.net.HttpURLConnection;

/** Fetches one file of the catalogue. It follows no redirect, and reads no more than the file should hold. */
final class CatalogueDownload {
    private static final int TIMEOUT_MILLIS = 15_000;

    private CatalogueDownload() {}

    static byte[] fetch(CatalogueEntry entry) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) entry.address().toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            try {
                return read(entry, connection);
            } finally {
                connection.disconnect();
            }
        } catch (IOException e) {
            throw failure(entry, "the server cannot reach " + entry.address().getHost());
        }
    }

    private static byte[] read(CatalogueEntry entry, HttpURLConnection connection) throws IOException {
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw failure(entry, entry.address().getHost() + " answered with status " + connection.getResponseCode());
        }
        byte[] content = connection.getInputStream().readNBytes(Math.toIntExact(entry.size() + 1));
        if (!Sha256.of(content).equals(entry.sha256())) {
            throw failure(entry, "what arrived does not have the catalogue's SHA-256");
        }
        return content;
    }

    private static Refusal failure(CatalogueEntry entry, String cause) {
        return new Refusal(
                Refusal.Reason.UNAVAILABLE,
                entry.name() + " was not installed: " + cause + ". Download " + entry.address()
                        + " on a computer that can reach it, and upload the file to the library.");
    }
}
