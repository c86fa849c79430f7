package dev.datafactory.rest;

import dev.datafactory.DataFactoryException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import org.jspecify.annotations.Nullable;

/** Reads the certificates that a client is to trust. */
final class TrustStores {
    private static final long MAX_BYTES = 16 << 20;

    private TrustStores() {}

    /** Reads PEM or DER certificates, or with a password a PKCS12 or JKS store. */
    static KeyStore read(Path file, @Nullable String password) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new IOException("it is over 16 MiB");
            }
            KeyStore store =
                    password == null ? certificates(file) : KeyStore.getInstance(file.toFile(), password.toCharArray());
            if (store.size() == 0) {
                throw new IOException("it holds no certificate");
            }
            return store;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new DataFactoryException("the trust store " + file.toAbsolutePath() + " cannot be read (" + e
                    + "). Give a PEM file, or a PKCS12 or JKS file with its password");
        }
    }

    private static KeyStore certificates(Path file) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        byte[] bytes = Files.readAllBytes(file);
        int mark = bytes.length > 2 && bytes[0] == (byte) 0xEF ? 3 : 0;
        InputStream in = new ByteArrayInputStream(bytes, mark, bytes.length - mark);
        for (Certificate certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
            store.setCertificateEntry("certificate " + store.size(), certificate);
        }
        return store;
    }
}
