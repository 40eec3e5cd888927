package io.refold.container.format.text;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Bytes as programs put them into text. */
public final class Spellings {
    private Spellings() {}

    /** Returns texts by name. Each holds the bytes once, as Base64 or hex. */
    public static Map<String, byte[]> of(byte[] bytes) {
        String plain = Base64.getEncoder().encodeToString(bytes);
        String mime = Base64.getMimeEncoder().encodeToString(bytes);
        String hex = HexFormat.of().formatHex(bytes);
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("PHP", "{\"d\":\"" + plain.replace("/", "\\/") + "\"}");
        texts.put(".NET", "{\"d\":\"\\u0022" + plain.replace("+", "\\u002B") + "\"}");
        texts.put(
                "Gson",
                "{\"m\":\"base64\\r\\n\\r\\n" + mime.replace("\r\n", "\\r\\n").replace("=", "\\u003d") + "\"}");
        texts.put("URL alphabet", "t=" + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes) + "\n");
        texts.put("form", "a=1&b=" + URLEncoder.encode("base64," + mime, StandardCharsets.UTF_8) + "&c=2");
        texts.put("mail", "Content-Transfer-Encoding: base64\r\n\r\n" + mime + "\r\n\r\n--end--\r\n");
        texts.put("RTF", "{\\pict\\pich500\n" + hex.replaceAll("(.{128})", "$1\n") + "}");
        texts.put("PostgreSQL", "1\t\\\\x" + hex + "\n");
        texts.put("SQL Server", "VALUES (0x" + hex.toUpperCase(Locale.ROOT) + ")");
        Map<String, byte[]> files = new LinkedHashMap<>();
        texts.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        String wide = "\uFEFF<a title='\u00e9 \u2019 \uD83D\uDE00'>" + mime + "</a>\r\n";
        files.put("UTF-16LE", wide.getBytes(StandardCharsets.UTF_16LE));
        files.put("UTF-16BE", wide.getBytes(StandardCharsets.UTF_16BE));
        return files;
    }
}
