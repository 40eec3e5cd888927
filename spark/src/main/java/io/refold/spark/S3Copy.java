package io.refold.spark;

import java.beans.Expression;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object within its bucket and gives it HTTP headers, which Hadoop's interface cannot. It calls S3A's own
 * client, by reflection, since the AWS SDK is 700 MB that only clusters with S3 have. It copies by parts, since a plain
 * copy ends at 5 GB, and SeaweedFS ignores its headers.
 */
final class S3Copy {
    private static final String MODEL = "software.amazon.awssdk.services.s3.model.";
    private static final long PART = 1L << 30;
    private static final List<String> PROOFS =
            List.of("eTag", "checksumCRC32", "checksumCRC32C", "checksumSHA1", "checksumSHA256");

    private final Object client;
    private final String bucket;
    private final Object key;
    private final Object upload;

    private S3Copy(Place target, Map<String, Object> fields) throws IOException {
        Object store = target.store();
        client = call(call(store, "getS3AInternals"), "getAmazonS3Client", "to set headers");
        bucket = call(store, "getBucket").toString();
        key = call(store, "pathToKey", target.path());
        // S3A's own request has the encryption and the storage class that were configured.
        Object request = call(call(store, "getRequestFactory"), "newMultipartUploadRequestBuilder", key, null);
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            call(request, field.getKey(), field.getValue());
        }
        upload = call(send("createMultipartUpload", request), "uploadId");
    }

    static boolean isPossibleOn(Place object) {
        return Arrays.stream(object.store().getClass().getMethods())
                .anyMatch(each -> each.getName().equals("getS3AInternals"));
    }

    /** The fields are those of the SDK's request to begin an upload, such as {@code contentType}. */
    static void run(Place source, Place target, Map<String, Object> fields) throws IOException {
        S3Copy copy = new S3Copy(target, fields);
        try {
            copy.from(source);
        } catch (IOException e) {
            copy.send("abortMultipartUpload", copy.request("AbortMultipartUploadRequest"));
            throw e;
        }
    }

    private void from(Place source) throws IOException {
        long length = source.status().getLen();
        List<Object> parts = new ArrayList<>();
        for (long start = 0; start < length || parts.isEmpty(); start += PART) {
            Object request = builder("UploadPartCopyRequest");
            call(call(request, "sourceBucket", bucket), "sourceKey", call(source.store(), "pathToKey", source.path()));
            call(call(request, "destinationBucket", bucket), "destinationKey", key);
            call(call(request, "uploadId", upload), "partNumber", parts.size() + 1);
            if (length > PART) {
                call(request, "copySourceRange", "bytes=" + start + "-" + (Math.min(start + PART, length) - 1));
            }
            Object result = call(send("uploadPartCopy", request), "copyPartResult");
            Object part = call(builder("CompletedPart"), "partNumber", parts.size() + 1);
            for (String proof : PROOFS) {
                call(part, proof, call(result, proof));
            }
            parts.add(call(part, "build"));
        }
        Object whole = call(call(builder("CompletedMultipartUpload"), "parts", parts), "build");
        send("completeMultipartUpload", call(request("CompleteMultipartUploadRequest"), "multipartUpload", whole));
    }

    private Object request(String type) throws IOException {
        return call(call(call(builder(type), "bucket", bucket), "key", key), "uploadId", upload);
    }

    private Object send(String operation, Object builder) throws IOException {
        return call(client, operation, call(builder, "build"));
    }

    private Object builder(String type) throws IOException {
        try {
            return call(Class.forName(MODEL + type, true, client.getClass().getClassLoader()), "builder");
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    private static Object call(Object target, String method, @Nullable Object... arguments) throws IOException {
        try {
            return new Expression(target, method, arguments).getValue();
        } catch (Exception e) {
            throw new IOException(e);
        }
    }
}
