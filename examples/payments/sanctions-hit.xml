<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pacs.008.001.08">
  <FIToFICstmrCdtTrf>
    <GrpHdr>
      <MsgId>20260302110000013EXAMPLE2</MsgId>
      <CreDtTm>2026-03-02T09:02:00-05:00</CreDtTm>
      <NbOfTxs>1</NbOfTxs>
      <SttlmInf><SttlmMtd>CLRG</SttlmMtd></SttlmInf>
    </GrpHdr>
    <CdtTrfTxInf>
      <PmtId><EndToEndId>INVOICE-2</EndToEndId><TxId>EXAMPLE-2</TxId></PmtId>
      <IntrBkSttlmAmt Ccy="USD">72000.00</IntrBkSttlmAmt>
      <ChrgBr>SLEV</ChrgBr>
      <InstgAgt><FinInstnId><ClrSysMmbId><ClrSysId><Cd>USABA</Cd></ClrSysId><MmbId>110000013</MmbId></ClrSysMmbId></FinInstnId></InstgAgt>
      <InstdAgt><FinInstnId><ClrSysMmbId><ClrSysId><Cd>USABA</Cd></ClrSysId><MmbId>110000026</MmbId></ClrSysMmbId></FinInstnId></InstdAgt>
      <Dbtr><Nm>Tidewater Tools Inc</Nm><PstlAdr><Ctry>US</Ctry></PstlAdr></Dbtr>
      <DbtrAcct><Id><Othr><Id>500300400</Id></Othr></Id></DbtrAcct>
      <DbtrAgt><FinInstnId><ClrSysMmbId><ClrSysId><Cd>USABA</Cd></ClrSysId><MmbId>110000013</MmbId></ClrSysMmbId></FinInstnId></DbtrAgt>
      <CdtrAgt><FinInstnId><ClrSysMmbId><ClrSysId><Cd>USABA</Cd></ClrSysId><MmbId>110000026</MmbId></ClrSysMmbId></FinInstnId></CdtrAgt>
      <Cdtr><Nm>Blue Heron Books</Nm></Cdtr>
      <CdtrAcct><Id><Othr><Id>700100200</Id></Othr></Id></CdtrAcct>
      <UltmtCdtr><Nm>Obsidian Marrow Trading</Nm></UltmtCdtr>
    </CdtTrfTxInf>
  </FIToFICstmrCdtTrf>
</Document>
