using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Sharpshift;

/// <summary>
/// Everything that an assembly defines, with references spelled out. For the debugger's sake the compiler lists the
/// targets of aliases and static usings among the references, even without debug information, which renumbers the rest.
/// </summary>
sealed class AssemblyListing(PEReader file) : ISignatureTypeProvider<string, object?>
{
    static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value, code => code.OperandType);

    MetadataReader Reader { get; } = file.GetMetadataReader();

    public static bool AreAlike(byte[]? first, byte[]? second) => first is not null && second is not null && Of(first).SequenceEqual(Of(second));

    static IEnumerable<string> Of(byte[] image) => new AssemblyListing(new PEReader(ImmutableArray.Create(image))).Lines();

    IEnumerable<string> Lines() =>
        Reader.TypeDefinitions.Select(Reader.GetTypeDefinition).SelectMany(Type)
            .Concat(Reader.CustomAttributes.Select(Reader.GetCustomAttribute)
                .Select(item => Join(Name(item.Parent), Name(item.Constructor), Blob(item.Value))))
            .Concat(Reader.DeclarativeSecurityAttributes.Select(item => Blob(Reader.GetDeclarativeSecurityAttribute(item).PermissionSet)))
            .Concat(Reader.ExportedTypes.Select(Reader.GetExportedType)
                .Select(item => Join(Text(item.Namespace), Text(item.Name), Name(item.Implementation))))
            .Append(Join(Reader.GetAssemblyDefinition().GetAssemblyName(), file.PEHeaders.CorHeader!.EntryPointTokenOrRelativeVirtualAddress));

    IEnumerable<string> Type(TypeDefinition type) =>
    [
        Join(Text(type.Namespace), Text(type.Name), type.Attributes, Name(type.BaseType), Name(type.GetDeclaringType())),
        Join(type.GetLayout().Size, type.GetLayout().PackingSize),
        .. type.GetGenericParameters().Select(TypeParameter),
        .. type.GetInterfaceImplementations().Select(item => Name(Reader.GetInterfaceImplementation(item).Interface)),
        .. type.GetMethodImplementations().Select(Reader.GetMethodImplementation).Select(item => Join(Name(item.MethodBody), Name(item.MethodDeclaration))),
        .. type.GetEvents().Select(Reader.GetEventDefinition).Select(item => Join(Text(item.Name), Name(item.Type))),
        .. type.GetProperties().Select(Reader.GetPropertyDefinition).Select(item => Join(Text(item.Name), Signature(item.DecodeSignature(this, null)))),
        .. type.GetFields().Select(Reader.GetFieldDefinition).Select(item => Join(
            Text(item.Name), item.Attributes, item.DecodeSignature(this, null), Constant(item.GetDefaultValue()), item.GetOffset(), Blob(item.GetMarshallingDescriptor()))),
        .. type.GetMethods().Select(Reader.GetMethodDefinition).SelectMany(Method),
    ];

    IEnumerable<string> Method(MethodDefinition method) =>
    [
        Join(Text(method.Name), method.Attributes, method.ImplAttributes, Signature(method.DecodeSignature(this, null))),
        Join(Text(method.GetImport().Name), method.GetImport().Attributes, Name(method.GetImport().Module)),
        .. method.GetGenericParameters().Select(TypeParameter),
        .. method.GetParameters().Select(Reader.GetParameter).Select(item => Join(
            Text(item.Name), item.Attributes, Constant(item.GetDefaultValue()), Blob(item.GetMarshallingDescriptor()))),
        .. method.RelativeVirtualAddress == 0 ? [] : Body(file.GetMethodBody(method.RelativeVirtualAddress)),
    ];

    List<string> Body(MethodBodyBlock body)
    {
        List<string> lines = [Join(Name(body.LocalSignature), body.LocalVariablesInitialized)];
        lines.AddRange(body.ExceptionRegions.Select(item =>
            Join(item.Kind, item.TryOffset, item.TryLength, item.HandlerOffset, item.HandlerLength, item.FilterOffset, Name(item.CatchType))));
        for (var code = body.GetILReader(); code.RemainingBytes > 0;)
        {
            short operation = code.ReadByte();
            if (operation == 0xFE) operation = (short)(0xFE00 | code.ReadByte());
            lines.Add(Join(operation, Operand(Operands[operation], ref code)));
        }
        return lines;
    }

    object Operand(OperandType type, ref BlobReader code) =>
        type switch
        {
            OperandType.InlineNone => "",
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => code.ReadByte(),
            OperandType.InlineVar => code.ReadInt16(),
            OperandType.InlineBrTarget or OperandType.InlineI or OperandType.ShortInlineR => code.ReadInt32(),
            OperandType.InlineI8 or OperandType.InlineR => code.ReadInt64(),
            OperandType.InlineSwitch => Convert.ToHexString(code.ReadBytes(4 * code.ReadInt32())),
            OperandType.InlineString => Reader.GetUserString(MetadataTokens.UserStringHandle(code.ReadInt32())),
            _ => Name(MetadataTokens.EntityHandle(code.ReadInt32())),
        };

    string Name(EntityHandle handle)
    {
        if (handle.IsNil) return "";
        switch (handle.Kind)
        {
            case HandleKind.AssemblyReference:
                return Reader.GetAssemblyReference((AssemblyReferenceHandle)handle).GetAssemblyName().FullName;
            case HandleKind.ModuleReference:
                return Text(Reader.GetModuleReference((ModuleReferenceHandle)handle).Name);
            case HandleKind.TypeReference:
                var type = Reader.GetTypeReference((TypeReferenceHandle)handle);
                return Join(Name(type.ResolutionScope), Text(type.Namespace), Text(type.Name));
            case HandleKind.TypeSpecification:
                return Reader.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(this, null);
            case HandleKind.MemberReference:
                var member = Reader.GetMemberReference((MemberReferenceHandle)handle);
                var isField = member.GetKind() == MemberReferenceKind.Field;
                return Join(Name(member.Parent), Text(member.Name), isField ? member.DecodeFieldSignature(this, null) : Signature(member.DecodeMethodSignature(this, null)));
            case HandleKind.MethodSpecification:
                var method = Reader.GetMethodSpecification((MethodSpecificationHandle)handle);
                return Join([Name(method.Method), .. method.DecodeSignature(this, null)]);
            case HandleKind.StandaloneSignature:
                var signature = Reader.GetStandaloneSignature((StandaloneSignatureHandle)handle);
                var isCall = signature.GetKind() == StandaloneSignatureKind.Method;
                return isCall ? Signature(signature.DecodeMethodSignature(this, null)) : Join([.. signature.DecodeLocalSignature(this, null)]);
            default:
                // Definitions keep their numbers.
                return MetadataTokens.GetToken(handle).ToString("X");
        }
    }

    string TypeParameter(GenericParameterHandle handle)
    {
        var parameter = Reader.GetGenericParameter(handle);
        var constraints = parameter.GetConstraints().Select(item => Name(Reader.GetGenericParameterConstraint(item).Type));
        return Join([Text(parameter.Name), parameter.Attributes, .. constraints]);
    }

    string Constant(ConstantHandle handle) => handle.IsNil ? "" : Join(Reader.GetConstant(handle).TypeCode, Blob(Reader.GetConstant(handle).Value));

    string Text(StringHandle handle) => Reader.GetString(handle);

    string Blob(BlobHandle handle) => Convert.ToHexString(Reader.GetBlobBytes(handle));

    static string Signature(MethodSignature<string> signature) => Join([signature.Header.RawValue, signature.ReturnType, .. signature.ParameterTypes]);

    static string Join(params object[] parts) => $"({string.Join(' ', parts)})";

    public string GetPrimitiveType(PrimitiveTypeCode code) => code.ToString();
    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte kind) => Name(handle);
    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte kind) => Name(handle);
    public string GetTypeFromSpecification(MetadataReader reader, object? context, TypeSpecificationHandle handle, byte kind) => Name(handle);
    public string GetGenericInstantiation(string type, ImmutableArray<string> arguments) => Join([type, .. arguments]);
    public string GetGenericTypeParameter(object? context, int index) => $"!{index}";
    public string GetGenericMethodParameter(object? context, int index) => $"!!{index}";
    public string GetSZArrayType(string element) => $"{element}[]";
    public string GetArrayType(string element, ArrayShape shape) => $"{element}[{shape.Rank}]";
    public string GetByReferenceType(string element) => $"{element}&";
    public string GetPointerType(string element) => $"{element}*";
    public string GetPinnedType(string element) => Join("pinned", element);
    public string GetModifiedType(string modifier, string type, bool isRequired) => Join(modifier, type, isRequired);
    public string GetFunctionPointerType(MethodSignature<string> signature) => Signature(signature);
}
