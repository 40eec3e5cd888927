// Packs a file and restores it. With .NET 10 and librefold on the loader's path: dotnet run Example.cs FILE
#:property PublishAot=false
using System.Runtime.InteropServices;

byte[] original = File.ReadAllBytes(args[0]);
byte[] packed = Refold.Pack(original, "level=5");
Console.WriteLine($"{original.Length} bytes pack to {packed.Length}");
return Refold.Restore(packed, "max_output=1GiB").SequenceEqual(original) ? 0 : 1;

static class Refold
{
    [StructLayout(LayoutKind.Sequential)]
    struct Error
    {
        public int Code;
        [MarshalAs(UnmanagedType.ByValTStr, SizeConst = 508)] public string Message;
    }

    [DllImport("refold")]
    static extern int refold_pack(byte[] input, nuint size, [MarshalAs(UnmanagedType.LPUTF8Str)] string options,
        out nint output, out nuint outputSize, ref Error error);

    [DllImport("refold")]
    static extern int refold_restore(byte[] input, nuint size, [MarshalAs(UnmanagedType.LPUTF8Str)] string options,
        out nint output, out nuint outputSize, ref Error error);

    [DllImport("refold")]
    static extern void refold_free_output(nint output);

    public static byte[] Pack(byte[] input, string options)
    {
        Error error = new();
        int code = refold_pack(input, (nuint)input.Length, options, out nint output, out nuint size, ref error);
        return code == 0 ? Take(output, size) : throw new IOException(error.Message, code);
    }

    public static byte[] Restore(byte[] input, string options)
    {
        Error error = new();
        int code = refold_restore(input, (nuint)input.Length, options, out nint output, out nuint size, ref error);
        return code == 0 ? Take(output, size) : throw new IOException(error.Message, code);
    }

    static byte[] Take(nint output, nuint size)
    {
        try
        {
            byte[] bytes = new byte[size];
            Marshal.Copy(output, bytes, 0, bytes.Length);
            return bytes;
        }
        finally
        {
            refold_free_output(output);
        }
    }
}
