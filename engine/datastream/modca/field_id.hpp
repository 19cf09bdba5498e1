// The structured fields of MO:DCA and FOCA, by their acronyms.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// clang-format off
#define PLATEN_STRUCTURED_FIELDS(FIELD) \
    FIELD(BAG, 0xD3A8C9, "Begin Active Environment Group") \
    FIELD(BBC, 0xD3A8EB, "Begin Bar Code Object") \
    FIELD(BCF, 0xD3A88A, "Begin Coded Font") \
    FIELD(BCP, 0xD3A887, "Begin Code Page") \
    FIELD(BDA, 0xD3EEEB, "Bar Code Data") \
    FIELD(BDD, 0xD3A6EB, "Bar Code Data Descriptor") \
    FIELD(BDG, 0xD3A8C4, "Begin Document Environment Group") \
    FIELD(BDI, 0xD3A8A7, "Begin Document Index") \
    FIELD(BDT, 0xD3A8A8, "Begin Document") \
    FIELD(BFG, 0xD3A8C5, "Begin Form Environment Group") \
    FIELD(BFM, 0xD3A8CD, "Begin Form Map") \
    FIELD(BFN, 0xD3A889, "Begin Font") \
    FIELD(BGR, 0xD3A8BB, "Begin Graphics Object") \
    FIELD(BII, 0xD3A87B, "Begin IM Image") \
    FIELD(BIM, 0xD3A8FB, "Begin Image Object") \
    FIELD(BMM, 0xD3A8CC, "Begin Medium Map") \
    FIELD(BMO, 0xD3A8DF, "Begin Overlay") \
    FIELD(BNG, 0xD3A8AD, "Begin Named Page Group") \
    FIELD(BOC, 0xD3A892, "Begin Object Container") \
    FIELD(BOG, 0xD3A8C7, "Begin Object Environment Group") \
    FIELD(BPF, 0xD3A8A5, "Begin Print File") \
    FIELD(BPG, 0xD3A8AF, "Begin Page") \
    FIELD(BPS, 0xD3A85F, "Begin Page Segment") \
    FIELD(BPT, 0xD3A89B, "Begin Presentation Text Object") \
    FIELD(BRG, 0xD3A8C6, "Begin Resource Group") \
    FIELD(BRS, 0xD3A8CE, "Begin Resource") \
    FIELD(BSG, 0xD3A8D9, "Begin Resource Environment Group") \
    FIELD(CDD, 0xD3A692, "Container Data Descriptor") \
    FIELD(CFC, 0xD3A78A, "Coded Font Control") \
    FIELD(CFI, 0xD38C8A, "Coded Font Index") \
    FIELD(CPC, 0xD3A787, "Code Page Control") \
    FIELD(CPD, 0xD3A687, "Code Page Descriptor") \
    FIELD(CPI, 0xD38C87, "Code Page Index") \
    FIELD(CTC, 0xD3A79B, "Composed Text Control") \
    FIELD(EAG, 0xD3A9C9, "End Active Environment Group") \
    FIELD(EBC, 0xD3A9EB, "End Bar Code Object") \
    FIELD(ECF, 0xD3A98A, "End Coded Font") \
    FIELD(ECP, 0xD3A987, "End Code Page") \
    FIELD(EDG, 0xD3A9C4, "End Document Environment Group") \
    FIELD(EDI, 0xD3A9A7, "End Document Index") \
    FIELD(EDT, 0xD3A9A8, "End Document") \
    FIELD(EFG, 0xD3A9C5, "End Form Environment Group") \
    FIELD(EFM, 0xD3A9CD, "End Form Map") \
    FIELD(EFN, 0xD3A989, "End Font") \
    FIELD(EGR, 0xD3A9BB, "End Graphics Object") \
    FIELD(EII, 0xD3A97B, "End IM Image") \
    FIELD(EIM, 0xD3A9FB, "End Image Object") \
    FIELD(EMM, 0xD3A9CC, "End Medium Map") \
    FIELD(EMO, 0xD3A9DF, "End Overlay") \
    FIELD(ENG, 0xD3A9AD, "End Named Page Group") \
    FIELD(EOC, 0xD3A992, "End Object Container") \
    FIELD(EOG, 0xD3A9C7, "End Object Environment Group") \
    FIELD(EPF, 0xD3A9A5, "End Print File") \
    FIELD(EPG, 0xD3A9AF, "End Page") \
    FIELD(EPS, 0xD3A95F, "End Page Segment") \
    FIELD(EPT, 0xD3A99B, "End Presentation Text Object") \
    FIELD(ERG, 0xD3A9C6, "End Resource Group") \
    FIELD(ERS, 0xD3A9CE, "End Resource") \
    FIELD(ESG, 0xD3A9D9, "End Resource Environment Group") \
    FIELD(FGD, 0xD3A6C5, "Form Environment Group Descriptor") \
    FIELD(FNC, 0xD3A789, "Font Control") \
    FIELD(FND, 0xD3A689, "Font Descriptor") \
    FIELD(FNG, 0xD3EE89, "Font Patterns") \
    FIELD(FNI, 0xD38C89, "Font Index") \
    FIELD(FNM, 0xD3A289, "Font Patterns Map") \
    FIELD(FNN, 0xD3AB89, "Font Name Map") \
    FIELD(FNO, 0xD3AE89, "Font Orientation") \
    FIELD(FNP, 0xD3AC89, "Font Position") \
    FIELD(GAD, 0xD3EEBB, "Graphics Data") \
    FIELD(GDD, 0xD3A6BB, "Graphics Data Descriptor") \
    FIELD(ICP, 0xD3AC7B, "IM Image Cell Position") \
    FIELD(IDD, 0xD3A6FB, "Image Data Descriptor") \
    FIELD(IEL, 0xD3B2A7, "Index Element") \
    FIELD(IID, 0xD3A67B, "IM Image Input Descriptor") \
    FIELD(IMM, 0xD3ABCC, "Invoke Medium Map") \
    FIELD(IOB, 0xD3AFC3, "Include Object") \
    FIELD(IOC, 0xD3A77B, "IM Image Output Control") \
    FIELD(IPD, 0xD3EEFB, "Image Picture Data") \
    FIELD(IPG, 0xD3AFAF, "Include Page") \
    FIELD(IPO, 0xD3AFD8, "Include Page Overlay") \
    FIELD(IPS, 0xD3AF5F, "Include Page Segment") \
    FIELD(IRD, 0xD3EE7B, "IM Image Raster Data") \
    FIELD(LLE, 0xD3B490, "Link Logical Element") \
    FIELD(MBC, 0xD3ABEB, "Map Bar Code Object") \
    FIELD(MCC, 0xD3A288, "Medium Copy Count") \
    FIELD(MCD, 0xD3AB92, "Map Container Data") \
    FIELD(MCF, 0xD3AB8A, "Map Coded Font") \
    FIELD(MCF1, 0xD3B18A, "Map Coded Font Format 1") \
    FIELD(MDD, 0xD3A688, "Medium Descriptor") \
    FIELD(MDR, 0xD3ABC3, "Map Data Resource") \
    FIELD(MFC, 0xD3A088, "Medium Finishing Control") \
    FIELD(MGO, 0xD3ABBB, "Map Graphics Object") \
    FIELD(MIO, 0xD3ABFB, "Map Image Object") \
    FIELD(MMC, 0xD3A788, "Medium Modification Control") \
    FIELD(MMD, 0xD3ABCD, "Map Media Destination") \
    FIELD(MMO, 0xD3B1DF, "Map Medium Overlay") \
    FIELD(MMT, 0xD3AB88, "Map Media Type") \
    FIELD(MPG, 0xD3ABAF, "Map Page") \
    FIELD(MPO, 0xD3ABD8, "Map Page Overlay") \
    FIELD(MPS, 0xD3B15F, "Map Page Segment") \
    FIELD(MPT, 0xD3AB9B, "Map Presentation Text") \
    FIELD(MSU, 0xD3ABEA, "Map Suppression") \
    FIELD(NOP, 0xD3EEEE, "No Operation") \
    FIELD(OBD, 0xD3A66B, "Object Area Descriptor") \
    FIELD(OBP, 0xD3AC6B, "Object Area Position") \
    FIELD(OCD, 0xD3EE92, "Object Container Data") \
    FIELD(PEC, 0xD3A7A8, "Presentation Environment Control") \
    FIELD(PFC, 0xD3B288, "Presentation Fidelity Control") \
    FIELD(PGD, 0xD3A6AF, "Page Descriptor") \
    FIELD(PGP, 0xD3B1AF, "Page Position") \
    FIELD(PGP1, 0xD3ACAF, "Page Position Format 1") \
    FIELD(PMC, 0xD3A7AF, "Page Modification Control") \
    FIELD(PPO, 0xD3ADC3, "Preprocess Presentation Object") \
    FIELD(PTD, 0xD3B19B, "Presentation Text Data Descriptor") \
    FIELD(PTD1, 0xD3A69B, "Presentation Text Descriptor Format 1") \
    FIELD(PTX, 0xD3EE9B, "Presentation Text Data") \
    FIELD(TLE, 0xD3A090, "Tag Logical Element")
// clang-format on

namespace platen::engine {

/// Class X'D3', type and category. Files may hold values that are not listed.
enum class FieldId : std::uint32_t {
#define PLATEN_FIELD_ENUMERATOR(acronym, code, title) acronym = (code),
    PLATEN_STRUCTURED_FIELDS(PLATEN_FIELD_ENUMERATOR)
#undef PLATEN_FIELD_ENUMERATOR
};

[[nodiscard]] constexpr bool is_begin(FieldId id) {
    return static_cast<std::uint32_t>(id) >> 8 == 0xD3A8;
}
[[nodiscard]] constexpr bool is_end(FieldId id) {
    return static_cast<std::uint32_t>(id) >> 8 == 0xD3A9;
}
[[nodiscard]] constexpr FieldId end_of(FieldId begin) {
    return FieldId{static_cast<std::uint32_t>(begin) + 0x100};
}
[[nodiscard]] constexpr FieldId begin_of(FieldId end) {
    return FieldId{static_cast<std::uint32_t>(end) - 0x100};
}

/// Whether the field begins text, an image, graphics, a bar code or a container.
[[nodiscard]] constexpr bool is_data_object(FieldId id) {
    return id == FieldId::BPT || id == FieldId::BIM || id == FieldId::BII || id == FieldId::BGR ||
           id == FieldId::BBC || id == FieldId::BOC;
}

[[nodiscard]] bool is_known(FieldId id);
/// "BPG"; empty for an unknown field.
[[nodiscard]] std::string_view acronym_of(FieldId id);
/// "Begin Page"; "field X'D3A8FF'" for an unknown one.
[[nodiscard]] std::string title_of(FieldId id);

}  // namespace platen::engine
